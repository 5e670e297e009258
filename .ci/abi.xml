<abi-corpus version='2.1' soname='libmfquad.so.0'>
  <elf-function-symbols>
    <elf-symbol name='mfq_cut_boxes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='mfq_cut_rules_destroy' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='mfq_integrate' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='mfq_integrate_shape' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='mfq_last_error' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='mfq_locate_error' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='mfq_nodes_add_boundary' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='mfq_nodes_create' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='mfq_nodes_destroy' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='mfq_nodes_dim' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='mfq_nodes_faults' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='mfq_nodes_from_mesh' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='mfq_nodes_generate' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='mfq_nodes_normals' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='mfq_nodes_ny' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='mfq_nodes_nz' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='mfq_nodes_warning' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='mfq_nodes_y' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='mfq_nodes_y_vertices' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='mfq_nodes_z' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='mfq_nodes_z_vertices' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='mfq_normals_estimate' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='mfq_normals_orient' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='mfq_shape_boundary_measure' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='mfq_shape_bounds' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='mfq_shape_builtin' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='mfq_shape_builtin_name' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='mfq_shape_contains' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='mfq_shape_destroy' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='mfq_shape_dim' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='mfq_shape_from_mesh' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='mfq_shape_level_set' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='mfq_shape_mesh' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='mfq_shape_patches' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='mfq_shape_polygon' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='mfq_shape_read' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='mfq_shape_volume' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='mfq_shape_warning' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='mfq_status_name' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='mfq_version' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='mfq_weights' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='mfq_weights_bsp' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='mfq_weights_cells' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='mfq_weights_companions' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='mfq_weights_mfd' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='mfq_weights_open_surface' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='mfq_weights_open_surface_companions' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='mfq_weights_scan' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='mfq_weights_scan_companions' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='mfq_weights_shape' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='mfq_weights_shape_companions' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='mfq_weights_singular' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='mfq_weights_surface' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
  </elf-function-symbols>
  <abi-instr address-size='64' path='./src/api/on_rules.c' language='LANG_C11'>
    <array-type-def dimensions='1' type-id='a84c031d' size-in-bits='16384' id='41bf80f3'>
      <subrange length='2048' type-id='f0981eeb' id='e5323efb'/>
    </array-type-def>
    <array-type-def dimensions='1' type-id='a0eb0f08' size-in-bits='192' id='ea00fd49'>
      <subrange length='3' type-id='f0981eeb' id='56f209d2'/>
    </array-type-def>
    <enum-decl name='mfq_measure_use' id='d206d8bd'>
      <underlying-type type-id='9cac1fee'/>
      <enumerator name='MFQ_MEASURES_AUTO' value='0'/>
      <enumerator name='MFQ_MEASURES_ROWS' value='1'/>
      <enumerator name='MFQ_MEASURES_SUM' value='2'/>
    </enum-decl>
    <enum-decl name='mfq_method' id='64e0008a'>
      <underlying-type type-id='9cac1fee'/>
      <enumerator name='MFQ_METHOD_AUTO' value='0'/>
      <enumerator name='MFQ_METHOD_MFD' value='1'/>
      <enumerator name='MFQ_METHOD_BSP' value='2'/>
      <enumerator name='MFQ_METHOD_CELLS' value='3'/>
    </enum-decl>
    <enum-decl name='mfq_objective' id='f92b10c6'>
      <underlying-type type-id='9cac1fee'/>
      <enumerator name='MFQ_OBJECTIVE_AUTO' value='0'/>
      <enumerator name='MFQ_OBJECTIVE_NORM_2' value='1'/>
      <enumerator name='MFQ_OBJECTIVE_NORM_1' value='2'/>
    </enum-decl>
    <enum-decl name='mfq_operators' id='862de528'>
      <underlying-type type-id='9cac1fee'/>
      <enumerator name='MFQ_OPERATORS_DIVERGENCE' value='0'/>
      <enumerator name='MFQ_OPERATORS_ELLIPTIC' value='1'/>
    </enum-decl>
    <enum-decl name='mfq_solver' id='df5c899c'>
      <underlying-type type-id='9cac1fee'/>
      <enumerator name='MFQ_SOLVER_AUTO' value='0'/>
      <enumerator name='MFQ_SOLVER_QR' value='1'/>
      <enumerator name='MFQ_SOLVER_CHOLESKY' value='2'/>
      <enumerator name='MFQ_SOLVER_SIMPLEX' value='3'/>
    </enum-decl>
    <class-decl name='mfq_options' size-in-bits='1088' is-struct='yes' visibility='default' id='d8d9075c'>
      <data-member access='public' layout-offset-in-bits='0'>
        <var-decl name='size' type-id='b59d7dce' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='64'>
        <var-decl name='order' type-id='95e97e5e' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='96'>
        <var-decl name='method' type-id='a41455d6' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='128'>
        <var-decl name='solver' type-id='14189ce0' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='160'>
        <var-decl name='threads' type-id='95e97e5e' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='192'>
        <var-decl name='boundary_measure' type-id='a0eb0f08' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='256'>
        <var-decl name='volume' type-id='a0eb0f08' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='320'>
        <var-decl name='memory_limit' type-id='9da381c4' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='384'>
        <var-decl name='progress' type-id='cc03f1e0' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='448'>
        <var-decl name='progress_context' type-id='eaa32e2f' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='512'>
        <var-decl name='positive' type-id='95e97e5e' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='544'>
        <var-decl name='reserved' type-id='95e97e5e' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='576'>
        <var-decl name='variants' type-id='50800bf9' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='640'>
        <var-decl name='trace' type-id='9379e74a' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='704'>
        <var-decl name='trace_context' type-id='eaa32e2f' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='768'>
        <var-decl name='side_count' type-id='9da381c4' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='832'>
        <var-decl name='sides' type-id='a6370261' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='896'>
        <var-decl name='period' type-id='ea00fd49' visibility='default'/>
      </data-member>
    </class-decl>
    <class-decl name='mfq_report' size-in-bits='18304' is-struct='yes' visibility='default' id='36131b88'>
      <data-member access='public' layout-offset-in-bits='0'>
        <var-decl name='size' type-id='b59d7dce' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='64'>
        <var-decl name='method' type-id='a41455d6' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='96'>
        <var-decl name='solver' type-id='14189ce0' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='128'>
        <var-decl name='order' type-id='95e97e5e' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='160'>
        <var-decl name='threads' type-id='95e97e5e' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='192'>
        <var-decl name='coarsening' type-id='a0eb0f08' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='256'>
        <var-decl name='pieces' type-id='9da381c4' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='320'>
        <var-decl name='holes' type-id='9da381c4' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='384'>
        <var-decl name='spacing_min' type-id='a0eb0f08' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='448'>
        <var-decl name='spacing_max' type-id='a0eb0f08' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='512'>
        <var-decl name='unknowns' type-id='9da381c4' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='576'>
        <var-decl name='equations' type-id='9da381c4' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='640'>
        <var-decl name='factor_entries' type-id='9da381c4' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='704'>
        <var-decl name='factor_flops' type-id='a0eb0f08' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='768'>
        <var-decl name='memory' type-id='9da381c4' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='832'>
        <var-decl name='volume' type-id='a0eb0f08' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='896'>
        <var-decl name='boundary_measure' type-id='a0eb0f08' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='960'>
        <var-decl name='stability_w' type-id='a0eb0f08' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='1024'>
        <var-decl name='stability_v' type-id='a0eb0f08' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='1088'>
        <var-decl name='negative_w' type-id='9da381c4' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='1152'>
        <var-decl name='negative_v' type-id='9da381c4' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='1216'>
        <var-decl name='residual' type-id='a0eb0f08' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='1280'>
        <var-decl name='self_check' type-id='a0eb0f08' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='1344'>
        <var-decl name='seconds_total' type-id='a0eb0f08' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='1408'>
        <var-decl name='seconds_nodes' type-id='a0eb0f08' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='1472'>
        <var-decl name='seconds_scheme' type-id='a0eb0f08' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='1536'>
        <var-decl name='seconds_ordering' type-id='a0eb0f08' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='1600'>
        <var-decl name='seconds_assembly' type-id='a0eb0f08' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='1664'>
        <var-decl name='seconds_factor' type-id='a0eb0f08' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='1728'>
        <var-decl name='seconds_solve' type-id='a0eb0f08' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='1792'>
        <var-decl name='seconds_check' type-id='a0eb0f08' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='1856'>
        <var-decl name='warnings' type-id='9c313c2d' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='1920'>
        <var-decl name='warning_text' type-id='41bf80f3' visibility='default'/>
      </data-member>
    </class-decl>
    <class-decl name='mfq_singularity' size-in-bits='384' is-struct='yes' visibility='default' id='ee318a19'>
      <data-member access='public' layout-offset-in-bits='0'>
        <var-decl name='size' type-id='b59d7dce' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='64'>
        <var-decl name='point' type-id='ea00fd49' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='256'>
        <var-decl name='power' type-id='a0eb0f08' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='320'>
        <var-decl name='is_log' type-id='95e97e5e' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='352'>
        <var-decl name='reserved' type-id='95e97e5e' visibility='default'/>
      </data-member>
    </class-decl>
    <class-decl name='mfq_variants' size-in-bits='1472' is-struct='yes' visibility='default' id='37503180'>
      <data-member access='public' layout-offset-in-bits='0'>
        <var-decl name='size' type-id='b59d7dce' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='64'>
        <var-decl name='operators' type-id='e0bc94e4' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='96'>
        <var-decl name='stencil_per_node' type-id='95e97e5e' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='128'>
        <var-decl name='stencil_size' type-id='95e97e5e' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='160'>
        <var-decl name='boundary_stencil_size' type-id='95e97e5e' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='192'>
        <var-decl name='nx' type-id='9da381c4' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='256'>
        <var-decl name='x' type-id='a6370261' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='320'>
        <var-decl name='x_grid' type-id='95e97e5e' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='352'>
        <var-decl name='reserved' type-id='95e97e5e' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='384'>
        <var-decl name='x_ratio' type-id='a0eb0f08' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='448'>
        <var-decl name='knot_ratio' type-id='a0eb0f08' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='512'>
        <var-decl name='spacing' type-id='a0eb0f08' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='576'>
        <var-decl name='sources' type-id='9da381c4' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='640'>
        <var-decl name='x0' type-id='a6370261' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='704'>
        <var-decl name='moments' type-id='9da381c4' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='768'>
        <var-decl name='f_hat' type-id='a6370261' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='832'>
        <var-decl name='g_hat' type-id='a6370261' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='896'>
        <var-decl name='integrals' type-id='a6370261' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='960'>
        <var-decl name='measures' type-id='91f39c81' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='992'>
        <var-decl name='objective' type-id='e11051da' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='1024'>
        <var-decl name='lambda_w' type-id='a0eb0f08' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='1088'>
        <var-decl name='lambda_v' type-id='a0eb0f08' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='1152'>
        <var-decl name='penalty' type-id='a0eb0f08' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='1216'>
        <var-decl name='rank_tolerance' type-id='a0eb0f08' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='1280'>
        <var-decl name='time_limit' type-id='a0eb0f08' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='1344'>
        <var-decl name='boundary_weights' type-id='a6370261' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='1408'>
        <var-decl name='boundary_nodes' type-id='9252ef3a' visibility='default'/>
      </data-member>
    </class-decl>
    <typedef-decl name='mfq_measure_use' type-id='d206d8bd' id='91f39c81'/>
    <typedef-decl name='mfq_method' type-id='64e0008a' id='a41455d6'/>
    <typedef-decl name='mfq_objective' type-id='f92b10c6' id='e11051da'/>
    <typedef-decl name='mfq_operators' type-id='862de528' id='e0bc94e4'/>
    <typedef-decl name='mfq_options' type-id='d8d9075c' id='0e397a7b'/>
    <typedef-decl name='mfq_report' type-id='36131b88' id='6d7e4ba1'/>
    <typedef-decl name='mfq_singularity' type-id='ee318a19' id='3c8379d2'/>
    <typedef-decl name='mfq_solver' type-id='df5c899c' id='14189ce0'/>
    <typedef-decl name='mfq_tracer' type-id='8102f025' id='9379e74a'/>
    <typedef-decl name='mfq_variants' type-id='37503180' id='8e03ce99'/>
    <qualified-type-def type-id='0e397a7b' const='yes' id='bf6231cb'/>
    <pointer-type-def type-id='bf6231cb' size-in-bits='64' id='28948533'/>
    <qualified-type-def type-id='3c8379d2' const='yes' id='6e3d61a2'/>
    <pointer-type-def type-id='6e3d61a2' size-in-bits='64' id='12a08918'/>
    <qualified-type-def type-id='8e03ce99' const='yes' id='997163e9'/>
    <pointer-type-def type-id='997163e9' size-in-bits='64' id='50800bf9'/>
    <pointer-type-def type-id='6d7e4ba1' size-in-bits='64' id='f5e4a00e'/>
    <pointer-type-def type-id='fda39aa9' size-in-bits='64' id='8102f025'/>
    <function-decl name='mfq_weights_singular' mangled-name='mfq_weights_singular' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='mfq_weights_singular'>
      <parameter type-id='9252ef3a' name='nodes'/>
      <parameter type-id='12a08918' name='singularity'/>
      <parameter type-id='28948533' name='options'/>
      <parameter type-id='a6370261' name='w'/>
      <parameter type-id='a6370261' name='v'/>
      <parameter type-id='7408d286' name='singular_w'/>
      <parameter type-id='f5e4a00e' name='report'/>
      <return type-id='98ec6dc9'/>
    </function-decl>
    <function-decl name='mfq_locate_error' mangled-name='mfq_locate_error' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='mfq_locate_error'>
      <parameter type-id='95e97e5e' name='dim'/>
      <parameter type-id='9da381c4' name='n'/>
      <parameter type-id='a6370261' name='points'/>
      <parameter type-id='a6370261' name='values'/>
      <parameter type-id='a6370261' name='weights'/>
      <parameter type-id='95e97e5e' name='order'/>
      <parameter type-id='a0eb0f08' name='total'/>
      <parameter type-id='7408d286' name='errors'/>
      <return type-id='98ec6dc9'/>
    </function-decl>
    <function-type size-in-bits='64' id='fda39aa9'>
      <parameter type-id='eaa32e2f'/>
      <parameter type-id='80f4b756'/>
      <return type-id='48b5725f'/>
    </function-type>
    <function-type size-in-bits='64' id='85ceea05'>
      <parameter type-id='eaa32e2f'/>
      <parameter type-id='80f4b756'/>
      <parameter type-id='a0eb0f08'/>
      <return type-id='95e97e5e'/>
    </function-type>
  </abi-instr>
  <abi-instr address-size='64' path='./src/api/on_shapes.c' language='LANG_C11'>
    <array-type-def dimensions='1' type-id='9da381c4' size-in-bits='192' id='e9ef7fc0'>
      <subrange length='3' type-id='f0981eeb' id='56f209d2'/>
    </array-type-def>
    <class-decl name='mfq_estimate' size-in-bits='256' is-struct='yes' visibility='default' id='33df62fc'>
      <data-member access='public' layout-offset-in-bits='0'>
        <var-decl name='size' type-id='b59d7dce' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='64'>
        <var-decl name='integral' type-id='a0eb0f08' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='128'>
        <var-decl name='error' type-id='a0eb0f08' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='192'>
        <var-decl name='nodes' type-id='9da381c4' visibility='default'/>
      </data-member>
    </class-decl>
    <class-decl name='mfq_goal' size-in-bits='384' is-struct='yes' visibility='default' id='4721218d'>
      <data-member access='public' layout-offset-in-bits='0'>
        <var-decl name='size' type-id='b59d7dce' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='64'>
        <var-decl name='tolerance' type-id='a0eb0f08' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='128'>
        <var-decl name='absolute_tolerance' type-id='a0eb0f08' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='192'>
        <var-decl name='max_nodes' type-id='9da381c4' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='256'>
        <var-decl name='min_nodes' type-id='9da381c4' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='320'>
        <var-decl name='over_boundary' type-id='95e97e5e' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='352'>
        <var-decl name='reserved' type-id='95e97e5e' visibility='default'/>
      </data-member>
    </class-decl>
    <class-decl name='mfq_grid' size-in-bits='704' is-struct='yes' visibility='default' id='82b343ea'>
      <data-member access='public' layout-offset-in-bits='0'>
        <var-decl name='size' type-id='b59d7dce' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='64'>
        <var-decl name='lower' type-id='ea00fd49' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='256'>
        <var-decl name='upper' type-id='ea00fd49' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='448'>
        <var-decl name='boxes' type-id='e9ef7fc0' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='640'>
        <var-decl name='compress' type-id='95e97e5e' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='672'>
        <var-decl name='count_whole_only' type-id='95e97e5e' visibility='default'/>
      </data-member>
    </class-decl>
    <typedef-decl name='mfq_estimate' type-id='33df62fc' id='f52f8945'/>
    <typedef-decl name='mfq_goal' type-id='4721218d' id='20d8c2c0'/>
    <typedef-decl name='mfq_grid' type-id='82b343ea' id='308774f3'/>
    <typedef-decl name='mfq_integrand' type-id='1b11fa23' id='d1b536a7'/>
    <qualified-type-def type-id='20d8c2c0' const='yes' id='5c3e8690'/>
    <pointer-type-def type-id='5c3e8690' size-in-bits='64' id='f06e16ce'/>
    <qualified-type-def type-id='308774f3' const='yes' id='ce796363'/>
    <pointer-type-def type-id='ce796363' size-in-bits='64' id='52174beb'/>
    <pointer-type-def type-id='a23cb9e7' size-in-bits='64' id='1b11fa23'/>
    <pointer-type-def type-id='9fbf8c64' size-in-bits='64' id='c889deca'/>
    <pointer-type-def type-id='f52f8945' size-in-bits='64' id='5a944d1a'/>
    <function-decl name='mfq_cut_boxes' mangled-name='mfq_cut_boxes' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='mfq_cut_boxes'>
      <parameter type-id='ea65a6f6' name='shape'/>
      <parameter type-id='52174beb' name='grid'/>
      <parameter type-id='28948533' name='options'/>
      <parameter type-id='c889deca' name='out'/>
      <return type-id='98ec6dc9'/>
    </function-decl>
    <function-decl name='mfq_integrate_shape' mangled-name='mfq_integrate_shape' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='mfq_integrate_shape'>
      <parameter type-id='ea65a6f6' name='shape'/>
      <parameter type-id='d1b536a7' name='integrand'/>
      <parameter type-id='eaa32e2f' name='context'/>
      <parameter type-id='f06e16ce' name='goal'/>
      <parameter type-id='28948533' name='options'/>
      <parameter type-id='5a944d1a' name='result'/>
      <return type-id='98ec6dc9'/>
    </function-decl>
    <function-type size-in-bits='64' id='a23cb9e7'>
      <parameter type-id='eaa32e2f'/>
      <parameter type-id='9da381c4'/>
      <parameter type-id='a6370261'/>
      <parameter type-id='7408d286'/>
      <return type-id='95e97e5e'/>
    </function-type>
  </abi-instr>
  <abi-instr address-size='64' path='./src/api/weights.c' language='LANG_C11'>
    <class-decl name='mfq_rim' size-in-bits='320' is-struct='yes' visibility='default' id='a2331ab2'>
      <data-member access='public' layout-offset-in-bits='0'>
        <var-decl name='size' type-id='b59d7dce' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='64'>
        <var-decl name='count' type-id='9da381c4' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='128'>
        <var-decl name='points' type-id='a6370261' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='192'>
        <var-decl name='tangents' type-id='a6370261' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='256'>
        <var-decl name='length' type-id='a0eb0f08' visibility='default'/>
      </data-member>
    </class-decl>
    <typedef-decl name='mfq_rim' type-id='a2331ab2' id='5d853555'/>
    <qualified-type-def type-id='5d853555' const='yes' id='1bbba465'/>
    <pointer-type-def type-id='1bbba465' size-in-bits='64' id='f763a85d'/>
    <class-decl name='mfq_shape' is-struct='yes' visibility='default' is-declaration-only='yes' id='f44bd40f'/>
    <function-decl name='mfq_weights' mangled-name='mfq_weights' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='mfq_weights'>
      <parameter type-id='9252ef3a' name='nodes'/>
      <parameter type-id='28948533' name='options'/>
      <parameter type-id='7408d286' name='w'/>
      <parameter type-id='7408d286' name='v'/>
      <parameter type-id='f5e4a00e' name='report'/>
      <return type-id='98ec6dc9'/>
    </function-decl>
    <function-decl name='mfq_weights_mfd' mangled-name='mfq_weights_mfd' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='mfq_weights_mfd'>
      <parameter type-id='9252ef3a' name='nodes'/>
      <parameter type-id='28948533' name='options'/>
      <parameter type-id='7408d286' name='w'/>
      <parameter type-id='7408d286' name='v'/>
      <parameter type-id='f5e4a00e' name='report'/>
      <return type-id='98ec6dc9'/>
    </function-decl>
    <function-decl name='mfq_weights_bsp' mangled-name='mfq_weights_bsp' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='mfq_weights_bsp'>
      <parameter type-id='9252ef3a' name='nodes'/>
      <parameter type-id='28948533' name='options'/>
      <parameter type-id='7408d286' name='w'/>
      <parameter type-id='7408d286' name='v'/>
      <parameter type-id='f5e4a00e' name='report'/>
      <return type-id='98ec6dc9'/>
    </function-decl>
    <function-decl name='mfq_weights_cells' mangled-name='mfq_weights_cells' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='mfq_weights_cells'>
      <parameter type-id='9252ef3a' name='nodes'/>
      <parameter type-id='28948533' name='options'/>
      <parameter type-id='7408d286' name='w'/>
      <parameter type-id='7408d286' name='v'/>
      <parameter type-id='f5e4a00e' name='report'/>
      <return type-id='98ec6dc9'/>
    </function-decl>
    <function-decl name='mfq_weights_companions' mangled-name='mfq_weights_companions' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='mfq_weights_companions'>
      <parameter type-id='9252ef3a' name='nodes'/>
      <parameter type-id='28948533' name='options'/>
      <parameter type-id='95e97e5e' name='count'/>
      <parameter type-id='7408d286' name='w'/>
      <parameter type-id='7408d286' name='v'/>
      <parameter type-id='7408d286' name='companion_w'/>
      <parameter type-id='7408d286' name='companion_v'/>
      <parameter type-id='f5e4a00e' name='report'/>
      <return type-id='98ec6dc9'/>
    </function-decl>
    <function-decl name='mfq_weights_shape' mangled-name='mfq_weights_shape' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='mfq_weights_shape'>
      <parameter type-id='ea65a6f6' name='shape'/>
      <parameter type-id='9252ef3a' name='nodes'/>
      <parameter type-id='28948533' name='options'/>
      <parameter type-id='7408d286' name='w'/>
      <parameter type-id='7408d286' name='v'/>
      <parameter type-id='f5e4a00e' name='report'/>
      <return type-id='98ec6dc9'/>
    </function-decl>
    <function-decl name='mfq_weights_shape_companions' mangled-name='mfq_weights_shape_companions' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='mfq_weights_shape_companions'>
      <parameter type-id='ea65a6f6' name='shape'/>
      <parameter type-id='9252ef3a' name='nodes'/>
      <parameter type-id='28948533' name='options'/>
      <parameter type-id='95e97e5e' name='count'/>
      <parameter type-id='7408d286' name='w'/>
      <parameter type-id='7408d286' name='v'/>
      <parameter type-id='7408d286' name='companion_w'/>
      <parameter type-id='7408d286' name='companion_v'/>
      <parameter type-id='f5e4a00e' name='report'/>
      <return type-id='98ec6dc9'/>
    </function-decl>
    <function-decl name='mfq_weights_surface' mangled-name='mfq_weights_surface' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='mfq_weights_surface'>
      <parameter type-id='9252ef3a' name='nodes'/>
      <parameter type-id='28948533' name='options'/>
      <parameter type-id='7408d286' name='v'/>
      <parameter type-id='f5e4a00e' name='report'/>
      <return type-id='98ec6dc9'/>
    </function-decl>
    <function-decl name='mfq_weights_open_surface' mangled-name='mfq_weights_open_surface' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='mfq_weights_open_surface'>
      <parameter type-id='9252ef3a' name='nodes'/>
      <parameter type-id='f763a85d' name='rim'/>
      <parameter type-id='28948533' name='options'/>
      <parameter type-id='7408d286' name='v'/>
      <parameter type-id='7408d286' name='u'/>
      <parameter type-id='f5e4a00e' name='report'/>
      <return type-id='98ec6dc9'/>
    </function-decl>
    <function-decl name='mfq_weights_open_surface_companions' mangled-name='mfq_weights_open_surface_companions' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='mfq_weights_open_surface_companions'>
      <parameter type-id='9252ef3a' name='nodes'/>
      <parameter type-id='f763a85d' name='rim'/>
      <parameter type-id='28948533' name='options'/>
      <parameter type-id='95e97e5e' name='count'/>
      <parameter type-id='7408d286' name='v'/>
      <parameter type-id='7408d286' name='u'/>
      <parameter type-id='7408d286' name='companion_v'/>
      <parameter type-id='7408d286' name='companion_u'/>
      <parameter type-id='f5e4a00e' name='report'/>
      <return type-id='98ec6dc9'/>
    </function-decl>
    <function-decl name='mfq_weights_scan' mangled-name='mfq_weights_scan' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='mfq_weights_scan'>
      <parameter type-id='9252ef3a' name='nodes'/>
      <parameter type-id='28948533' name='options'/>
      <parameter type-id='7408d286' name='v'/>
      <parameter type-id='f5e4a00e' name='report'/>
      <return type-id='98ec6dc9'/>
    </function-decl>
    <function-decl name='mfq_weights_scan_companions' mangled-name='mfq_weights_scan_companions' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='mfq_weights_scan_companions'>
      <parameter type-id='9252ef3a' name='nodes'/>
      <parameter type-id='28948533' name='options'/>
      <parameter type-id='95e97e5e' name='count'/>
      <parameter type-id='7408d286' name='v'/>
      <parameter type-id='7408d286' name='companion_v'/>
      <parameter type-id='f5e4a00e' name='report'/>
      <return type-id='98ec6dc9'/>
    </function-decl>
  </abi-instr>
  <abi-instr address-size='64' path='./src/base/fail.c' language='LANG_C11'>
    <type-decl name='char' size-in-bits='8' id='a84c031d'/>
    <enum-decl name='mfq_status' id='8a9a873d'>
      <underlying-type type-id='9cac1fee'/>
      <enumerator name='MFQ_OK' value='0'/>
      <enumerator name='MFQ_INVALID_ARGUMENT' value='1'/>
      <enumerator name='MFQ_OUT_OF_MEMORY' value='2'/>
      <enumerator name='MFQ_MEMORY_LIMIT' value='3'/>
      <enumerator name='MFQ_CANCELLED' value='4'/>
      <enumerator name='MFQ_UNSUPPORTED' value='5'/>
      <enumerator name='MFQ_INVALID_NODES' value='6'/>
      <enumerator name='MFQ_TOO_FEW_NODES' value='7'/>
      <enumerator name='MFQ_FLAT_NODES' value='8'/>
      <enumerator name='MFQ_INWARD_NORMALS' value='9'/>
      <enumerator name='MFQ_OPEN_BOUNDARY' value='10'/>
      <enumerator name='MFQ_NODES_OUTSIDE' value='11'/>
      <enumerator name='MFQ_VOID' value='12'/>
      <enumerator name='MFQ_WRONG_MEASURE' value='13'/>
      <enumerator name='MFQ_NO_RULE' value='14'/>
      <enumerator name='MFQ_SOLVER_FAILED' value='15'/>
      <enumerator name='MFQ_INVALID_SHAPE' value='16'/>
      <enumerator name='MFQ_FILE_ERROR' value='17'/>
      <enumerator name='MFQ_NOT_CONVERGED' value='18'/>
    </enum-decl>
    <typedef-decl name='mfq_status' type-id='8a9a873d' id='98ec6dc9'/>
    <type-decl name='unnamed-enum-underlying-type-32' is-anonymous='yes' size-in-bits='32' alignment-in-bits='32' id='9cac1fee'/>
    <qualified-type-def type-id='a84c031d' const='yes' id='9b45d938'/>
    <pointer-type-def type-id='9b45d938' size-in-bits='64' id='80f4b756'/>
    <function-decl name='mfq_last_error' mangled-name='mfq_last_error' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='mfq_last_error'>
      <return type-id='80f4b756'/>
    </function-decl>
    <function-decl name='mfq_status_name' mangled-name='mfq_status_name' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='mfq_status_name'>
      <parameter type-id='98ec6dc9' name='status'/>
      <return type-id='80f4b756'/>
    </function-decl>
    <function-decl name='mfq_version' mangled-name='mfq_version' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='mfq_version'>
      <return type-id='80f4b756'/>
    </function-decl>
  </abi-instr>
  <abi-instr address-size='64' path='./src/check/estimate.c' language='LANG_C11'>
    <function-decl name='mfq_integrate' mangled-name='mfq_integrate' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='mfq_integrate'>
      <parameter type-id='9da381c4' name='n'/>
      <parameter type-id='a6370261' name='values'/>
      <parameter type-id='a6370261' name='weights'/>
      <parameter type-id='95e97e5e' name='count'/>
      <parameter type-id='a6370261' name='companions'/>
      <parameter type-id='7408d286' name='integral'/>
      <parameter type-id='7408d286' name='error'/>
      <return type-id='98ec6dc9'/>
    </function-decl>
  </abi-instr>
  <abi-instr address-size='64' path='./src/cut/boxes/store.c' language='LANG_C11'>
    <class-decl name='mfq_cut_rules' size-in-bits='768' is-struct='yes' visibility='default' id='179918be'>
      <data-member access='public' layout-offset-in-bits='0'>
        <var-decl name='dim' type-id='95e97e5e' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='32'>
        <var-decl name='order' type-id='95e97e5e' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='64'>
        <var-decl name='count' type-id='9da381c4' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='128'>
        <var-decl name='box' type-id='505bed1a' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='192'>
        <var-decl name='y_start' type-id='505bed1a' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='256'>
        <var-decl name='y' type-id='a6370261' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='320'>
        <var-decl name='w' type-id='a6370261' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='384'>
        <var-decl name='z_start' type-id='505bed1a' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='448'>
        <var-decl name='z' type-id='a6370261' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='512'>
        <var-decl name='normals' type-id='a6370261' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='576'>
        <var-decl name='v' type-id='a6370261' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='640'>
        <var-decl name='whole_count' type-id='9da381c4' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='704'>
        <var-decl name='whole' type-id='505bed1a' visibility='default'/>
      </data-member>
    </class-decl>
    <typedef-decl name='mfq_cut_rules' type-id='179918be' id='482e7a31'/>
    <pointer-type-def type-id='482e7a31' size-in-bits='64' id='9fbf8c64'/>
    <function-decl name='mfq_cut_rules_destroy' mangled-name='mfq_cut_rules_destroy' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='mfq_cut_rules_destroy'>
      <parameter type-id='9fbf8c64' name='rules'/>
      <return type-id='48b5725f'/>
    </function-decl>
  </abi-instr>
  <abi-instr address-size='64' path='./src/generate/generate.c' language='LANG_C11'>
    <enum-decl name='mfq_node_cover' id='98be4b57'>
      <underlying-type type-id='9cac1fee'/>
      <enumerator name='MFQ_COVER_CLOSED' value='0'/>
      <enumerator name='MFQ_COVER_OPEN' value='1'/>
      <enumerator name='MFQ_COVER_BOUNDARY' value='2'/>
    </enum-decl>
    <enum-decl name='mfq_node_kind' id='fcbce12e'>
      <underlying-type type-id='9cac1fee'/>
      <enumerator name='MFQ_NODES_FRONT' value='0'/>
      <enumerator name='MFQ_NODES_GRID' value='1'/>
      <enumerator name='MFQ_NODES_HALTON' value='2'/>
      <enumerator name='MFQ_NODES_RANDOM' value='3'/>
    </enum-decl>
    <class-decl name='mfq_node_options' size-in-bits='576' is-struct='yes' visibility='default' id='02941877'>
      <data-member access='public' layout-offset-in-bits='0'>
        <var-decl name='size' type-id='b59d7dce' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='64'>
        <var-decl name='spacing' type-id='a0eb0f08' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='128'>
        <var-decl name='spacing_function' type-id='41f55d7f' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='192'>
        <var-decl name='spacing_context' type-id='eaa32e2f' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='256'>
        <var-decl name='kind' type-id='889c3822' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='288'>
        <var-decl name='cover' type-id='5a5459cb' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='320'>
        <var-decl name='seed' type-id='9c313c2d' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='384'>
        <var-decl name='max_nodes' type-id='9da381c4' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='448'>
        <var-decl name='progress' type-id='cc03f1e0' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='512'>
        <var-decl name='progress_context' type-id='eaa32e2f' visibility='default'/>
      </data-member>
    </class-decl>
    <typedef-decl name='mfq_node_cover' type-id='98be4b57' id='5a5459cb'/>
    <typedef-decl name='mfq_node_kind' type-id='fcbce12e' id='889c3822'/>
    <typedef-decl name='mfq_node_options' type-id='02941877' id='4f13543e'/>
    <typedef-decl name='mfq_progress' type-id='90568e29' id='cc03f1e0'/>
    <typedef-decl name='size_t' type-id='f0981eeb' id='b59d7dce'/>
    <qualified-type-def type-id='4f13543e' const='yes' id='4a83d14e'/>
    <pointer-type-def type-id='4a83d14e' size-in-bits='64' id='b182a06c'/>
    <pointer-type-def type-id='85ceea05' size-in-bits='64' id='90568e29'/>
    <function-decl name='mfq_nodes_generate' mangled-name='mfq_nodes_generate' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='mfq_nodes_generate'>
      <parameter type-id='ea65a6f6' name='shape'/>
      <parameter type-id='b182a06c' name='options'/>
      <parameter type-id='0329d50f' name='out'/>
      <return type-id='98ec6dc9'/>
    </function-decl>
    <function-decl name='mfq_nodes_add_boundary' mangled-name='mfq_nodes_add_boundary' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='mfq_nodes_add_boundary'>
      <parameter type-id='ea65a6f6' name='shape'/>
      <parameter type-id='9da381c4' name='ny'/>
      <parameter type-id='a6370261' name='y'/>
      <parameter type-id='b182a06c' name='options'/>
      <parameter type-id='0329d50f' name='out'/>
      <return type-id='98ec6dc9'/>
    </function-decl>
    <function-type size-in-bits='64' id='625f1629'>
      <parameter type-id='eaa32e2f'/>
      <parameter type-id='a6370261'/>
      <return type-id='a0eb0f08'/>
    </function-type>
  </abi-instr>
  <abi-instr address-size='64' path='./src/io/triangles/file.c' language='LANG_C11'>
    <class-decl name='mfq_shape' is-struct='yes' visibility='default' is-declaration-only='yes' id='f44bd410'/>
    <function-decl name='mfq_shape_read' mangled-name='mfq_shape_read' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='mfq_shape_read'>
      <parameter type-id='80f4b756' name='path'/>
      <parameter type-id='3a6f92e7' name='out'/>
      <return type-id='98ec6dc9'/>
    </function-decl>
  </abi-instr>
  <abi-instr address-size='64' path='./src/mesh/mesh_nodes.c' language='LANG_C11'>
    <class-decl name='mfq_mesh' size-in-bits='512' is-struct='yes' visibility='default' id='37d8521b'>
      <data-member access='public' layout-offset-in-bits='0'>
        <var-decl name='size' type-id='b59d7dce' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='64'>
        <var-decl name='dim' type-id='95e97e5e' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='96'>
        <var-decl name='cell_dim' type-id='95e97e5e' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='128'>
        <var-decl name='vertex_count' type-id='9da381c4' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='192'>
        <var-decl name='vertices' type-id='a6370261' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='256'>
        <var-decl name='cell_count' type-id='9da381c4' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='320'>
        <var-decl name='cell_sizes' type-id='505bed1a' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='384'>
        <var-decl name='cells' type-id='505bed1a' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='448'>
        <var-decl name='facets' type-id='95e97e5e' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='480'>
        <var-decl name='reserved' type-id='95e97e5e' visibility='default'/>
      </data-member>
    </class-decl>
    <typedef-decl name='mfq_mesh' type-id='37d8521b' id='f2cd1db2'/>
    <qualified-type-def type-id='f2cd1db2' const='yes' id='f2f9f1e2'/>
    <pointer-type-def type-id='f2f9f1e2' size-in-bits='64' id='47779dd8'/>
    <function-decl name='mfq_nodes_from_mesh' mangled-name='mfq_nodes_from_mesh' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='mfq_nodes_from_mesh'>
      <parameter type-id='47779dd8' name='mesh'/>
      <parameter type-id='0329d50f' name='out'/>
      <return type-id='98ec6dc9'/>
    </function-decl>
    <function-decl name='mfq_nodes_y_vertices' mangled-name='mfq_nodes_y_vertices' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='mfq_nodes_y_vertices'>
      <parameter type-id='9252ef3a' name='nodes'/>
      <return type-id='505bed1a'/>
    </function-decl>
    <function-decl name='mfq_nodes_z_vertices' mangled-name='mfq_nodes_z_vertices' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='mfq_nodes_z_vertices'>
      <parameter type-id='9252ef3a' name='nodes'/>
      <return type-id='505bed1a'/>
    </function-decl>
    <function-type size-in-bits='64' id='b4039409'>
      <parameter type-id='45c2b188'/>
      <return type-id='48b5725f'/>
    </function-type>
  </abi-instr>
  <abi-instr address-size='64' path='./src/mesh/mesh_shape.c' language='LANG_C11'>
    <function-decl name='mfq_shape_from_mesh' mangled-name='mfq_shape_from_mesh' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='mfq_shape_from_mesh'>
      <parameter type-id='47779dd8' name='mesh'/>
      <parameter type-id='3a6f92e7' name='out'/>
      <return type-id='98ec6dc9'/>
    </function-decl>
  </abi-instr>
  <abi-instr address-size='64' path='./src/nodes/nodes.c' language='LANG_C11'>
    <array-type-def dimensions='1' type-id='a84c031d' size-in-bits='6144' id='261869bc'>
      <subrange length='768' type-id='f0981eeb' id='61a7fc14'/>
    </array-type-def>
    <type-decl name='double' size-in-bits='64' id='a0eb0f08'/>
    <type-decl name='int' size-in-bits='32' id='95e97e5e'/>
    <type-decl name='long int' size-in-bits='64' id='95e97e5f'/>
    <class-decl name='mfq_closed_set' size-in-bits='192' is-struct='yes' visibility='default' id='88c61471'>
      <data-member access='public' layout-offset-in-bits='0'>
        <var-decl name='nodes' type-id='f70ffc3f' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='64'>
        <var-decl name='v' type-id='7408d286' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='128'>
        <var-decl name='print' type-id='9c313c2d' visibility='default'/>
      </data-member>
    </class-decl>
    <class-decl name='mfq_nodes' size-in-bits='6976' is-struct='yes' visibility='default' id='3cd477a7'>
      <data-member access='public' layout-offset-in-bits='0'>
        <var-decl name='dim' type-id='95e97e5e' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='64'>
        <var-decl name='ny' type-id='9da381c4' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='128'>
        <var-decl name='nz' type-id='9da381c4' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='192'>
        <var-decl name='y' type-id='7408d286' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='256'>
        <var-decl name='z' type-id='7408d286' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='320'>
        <var-decl name='normals' type-id='7408d286' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='384'>
        <var-decl name='refinement' type-id='a0eb0f08' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='448'>
        <var-decl name='ghosts' type-id='9da381c4' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='512'>
        <var-decl name='closed' type-id='d67fa5b9' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='576'>
        <var-decl name='y_vertex' type-id='cb785ebf' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='640'>
        <var-decl name='z_vertex' type-id='cb785ebf' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='704'>
        <var-decl name='mesh' type-id='45c2b188' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='768'>
        <var-decl name='destroy_mesh' type-id='df97a56d' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='832'>
        <var-decl name='note' type-id='261869bc' visibility='default'/>
      </data-member>
    </class-decl>
    <typedef-decl name='__int64_t' type-id='95e97e5f' id='0c9942d2'/>
    <typedef-decl name='__uint64_t' type-id='f0981eeb' id='8910171f'/>
    <typedef-decl name='int64_t' type-id='0c9942d2' id='9da381c4'/>
    <typedef-decl name='mfq_closed_set' type-id='88c61471' id='596f622c'/>
    <typedef-decl name='mfq_nodes' type-id='3cd477a7' id='b7e668a4'/>
    <typedef-decl name='uint64_t' type-id='8910171f' id='9c313c2d'/>
    <type-decl name='unsigned long int' size-in-bits='64' id='f0981eeb'/>
    <qualified-type-def type-id='a0eb0f08' const='yes' id='c80c3491'/>
    <pointer-type-def type-id='c80c3491' size-in-bits='64' id='a6370261'/>
    <qualified-type-def type-id='b7e668a4' const='yes' id='691a4034'/>
    <pointer-type-def type-id='691a4034' size-in-bits='64' id='9252ef3a'/>
    <pointer-type-def type-id='a0eb0f08' size-in-bits='64' id='7408d286'/>
    <pointer-type-def type-id='9da381c4' size-in-bits='64' id='cb785ebf'/>
    <pointer-type-def type-id='596f622c' size-in-bits='64' id='110a7b29'/>
    <pointer-type-def type-id='110a7b29' size-in-bits='64' id='d67fa5b9'/>
    <pointer-type-def type-id='3c05b59a' size-in-bits='64' id='45c2b188'/>
    <pointer-type-def type-id='b7e668a4' size-in-bits='64' id='f70ffc3f'/>
    <pointer-type-def type-id='f70ffc3f' size-in-bits='64' id='0329d50f'/>
    <pointer-type-def type-id='b4039409' size-in-bits='64' id='df97a56d'/>
    <class-decl name='mfq_meshed' is-struct='yes' visibility='default' is-declaration-only='yes' id='3c05b59a'/>
    <type-decl name='void' id='48b5725f'/>
    <function-decl name='mfq_nodes_create' mangled-name='mfq_nodes_create' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='mfq_nodes_create'>
      <parameter type-id='95e97e5e' name='dim'/>
      <parameter type-id='9da381c4' name='ny'/>
      <parameter type-id='a6370261' name='y'/>
      <parameter type-id='9da381c4' name='nz'/>
      <parameter type-id='a6370261' name='z'/>
      <parameter type-id='a6370261' name='normals'/>
      <parameter type-id='0329d50f' name='out'/>
      <return type-id='98ec6dc9'/>
    </function-decl>
    <function-decl name='mfq_nodes_destroy' mangled-name='mfq_nodes_destroy' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='mfq_nodes_destroy'>
      <parameter type-id='f70ffc3f' name='nodes'/>
      <return type-id='48b5725f'/>
    </function-decl>
    <function-decl name='mfq_nodes_dim' mangled-name='mfq_nodes_dim' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='mfq_nodes_dim'>
      <parameter type-id='9252ef3a' name='nodes'/>
      <return type-id='95e97e5e'/>
    </function-decl>
    <function-decl name='mfq_nodes_ny' mangled-name='mfq_nodes_ny' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='mfq_nodes_ny'>
      <parameter type-id='9252ef3a' name='nodes'/>
      <return type-id='9da381c4'/>
    </function-decl>
    <function-decl name='mfq_nodes_nz' mangled-name='mfq_nodes_nz' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='mfq_nodes_nz'>
      <parameter type-id='9252ef3a' name='nodes'/>
      <return type-id='9da381c4'/>
    </function-decl>
    <function-decl name='mfq_nodes_y' mangled-name='mfq_nodes_y' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='mfq_nodes_y'>
      <parameter type-id='9252ef3a' name='nodes'/>
      <return type-id='a6370261'/>
    </function-decl>
    <function-decl name='mfq_nodes_z' mangled-name='mfq_nodes_z' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='mfq_nodes_z'>
      <parameter type-id='9252ef3a' name='nodes'/>
      <return type-id='a6370261'/>
    </function-decl>
    <function-decl name='mfq_nodes_normals' mangled-name='mfq_nodes_normals' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='mfq_nodes_normals'>
      <parameter type-id='9252ef3a' name='nodes'/>
      <return type-id='a6370261'/>
    </function-decl>
    <function-decl name='mfq_nodes_warning' mangled-name='mfq_nodes_warning' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='mfq_nodes_warning'>
      <parameter type-id='9252ef3a' name='nodes'/>
      <return type-id='80f4b756'/>
    </function-decl>
  </abi-instr>
  <abi-instr address-size='64' path='./src/normals/normals.c' language='LANG_C11'>
    <class-decl name='mfq_normal_options' size-in-bits='256' is-struct='yes' visibility='default' id='d7f2fdd4'>
      <data-member access='public' layout-offset-in-bits='0'>
        <var-decl name='size' type-id='b59d7dce' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='64'>
        <var-decl name='threads' type-id='95e97e5e' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='96'>
        <var-decl name='reserved' type-id='95e97e5e' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='128'>
        <var-decl name='progress' type-id='cc03f1e0' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='192'>
        <var-decl name='progress_context' type-id='eaa32e2f' visibility='default'/>
      </data-member>
    </class-decl>
    <typedef-decl name='mfq_normal_options' type-id='d7f2fdd4' id='e4269d15'/>
    <qualified-type-def type-id='e4269d15' const='yes' id='7c1c8505'/>
    <pointer-type-def type-id='7c1c8505' size-in-bits='64' id='8fe5a8fd'/>
    <function-decl name='mfq_normals_estimate' mangled-name='mfq_normals_estimate' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='mfq_normals_estimate'>
      <parameter type-id='95e97e5e' name='dim'/>
      <parameter type-id='9da381c4' name='ny'/>
      <parameter type-id='a6370261' name='y'/>
      <parameter type-id='9da381c4' name='nz'/>
      <parameter type-id='a6370261' name='z'/>
      <parameter type-id='8fe5a8fd' name='options'/>
      <parameter type-id='7408d286' name='normals'/>
      <parameter type-id='7408d286' name='errors'/>
      <return type-id='98ec6dc9'/>
    </function-decl>
    <function-decl name='mfq_normals_orient' mangled-name='mfq_normals_orient' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='mfq_normals_orient'>
      <parameter type-id='95e97e5e' name='dim'/>
      <parameter type-id='9da381c4' name='ny'/>
      <parameter type-id='a6370261' name='y'/>
      <parameter type-id='9da381c4' name='nz'/>
      <parameter type-id='a6370261' name='z'/>
      <parameter type-id='8fe5a8fd' name='options'/>
      <parameter type-id='7408d286' name='normals'/>
      <return type-id='98ec6dc9'/>
    </function-decl>
  </abi-instr>
  <abi-instr address-size='64' path='./src/shape/builtin/builtin.c' language='LANG_C11'>
    <pointer-type-def type-id='5c574df7' size-in-bits='64' id='3a6f92e7'/>
    <class-decl name='mfq_shape' is-struct='yes' visibility='default' is-declaration-only='yes' id='f44bd411'/>
    <function-decl name='mfq_shape_builtin_name' mangled-name='mfq_shape_builtin_name' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='mfq_shape_builtin_name'>
      <parameter type-id='95e97e5e' name='index'/>
      <return type-id='80f4b756'/>
    </function-decl>
    <function-decl name='mfq_shape_builtin' mangled-name='mfq_shape_builtin' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='mfq_shape_builtin'>
      <parameter type-id='80f4b756' name='name'/>
      <parameter type-id='3a6f92e7' name='out'/>
      <return type-id='98ec6dc9'/>
    </function-decl>
  </abi-instr>
  <abi-instr address-size='64' path='./src/shape/facets/mesh.c' language='LANG_C11'>
    <qualified-type-def type-id='9da381c4' const='yes' id='f07b7694'/>
    <pointer-type-def type-id='f07b7694' size-in-bits='64' id='505bed1a'/>
    <function-decl name='mfq_shape_mesh' mangled-name='mfq_shape_mesh' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='mfq_shape_mesh'>
      <parameter type-id='9da381c4' name='vertex_count'/>
      <parameter type-id='a6370261' name='vertices'/>
      <parameter type-id='9da381c4' name='triangle_count'/>
      <parameter type-id='505bed1a' name='triangles'/>
      <parameter type-id='3a6f92e7' name='out'/>
      <return type-id='98ec6dc9'/>
    </function-decl>
  </abi-instr>
  <abi-instr address-size='64' path='./src/shape/facets/polygon.c' language='LANG_C11'>
    <function-decl name='mfq_shape_polygon' mangled-name='mfq_shape_polygon' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='mfq_shape_polygon'>
      <parameter type-id='9da381c4' name='rings'/>
      <parameter type-id='505bed1a' name='ring_sizes'/>
      <parameter type-id='a6370261' name='vertices'/>
      <parameter type-id='3a6f92e7' name='out'/>
      <return type-id='98ec6dc9'/>
    </function-decl>
  </abi-instr>
  <abi-instr address-size='64' path='./src/shape/level_set/level_shape.c' language='LANG_C11'>
    <typedef-decl name='mfq_function' type-id='43bf596d' id='41f55d7f'/>
    <pointer-type-def type-id='625f1629' size-in-bits='64' id='43bf596d'/>
    <pointer-type-def type-id='48b5725f' size-in-bits='64' id='eaa32e2f'/>
    <function-decl name='mfq_shape_level_set' mangled-name='mfq_shape_level_set' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='mfq_shape_level_set'>
      <parameter type-id='95e97e5e' name='dim'/>
      <parameter type-id='41f55d7f' name='phi'/>
      <parameter type-id='eaa32e2f' name='context'/>
      <parameter type-id='a6370261' name='lower'/>
      <parameter type-id='a6370261' name='upper'/>
      <parameter type-id='3a6f92e7' name='out'/>
      <return type-id='98ec6dc9'/>
    </function-decl>
  </abi-instr>
  <abi-instr address-size='64' path='./src/shape/patches/patch_shape.c' language='LANG_C11'>
    <typedef-decl name='mfq_patch_map' type-id='7355f362' id='12e477ba'/>
    <pointer-type-def type-id='ac93fbd8' size-in-bits='64' id='7355f362'/>
    <function-decl name='mfq_shape_patches' mangled-name='mfq_shape_patches' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='mfq_shape_patches'>
      <parameter type-id='95e97e5e' name='dim'/>
      <parameter type-id='9da381c4' name='count'/>
      <parameter type-id='12e477ba' name='map'/>
      <parameter type-id='eaa32e2f' name='context'/>
      <parameter type-id='3a6f92e7' name='out'/>
      <return type-id='98ec6dc9'/>
    </function-decl>
    <function-type size-in-bits='64' id='ac93fbd8'>
      <parameter type-id='eaa32e2f'/>
      <parameter type-id='9da381c4'/>
      <parameter type-id='a6370261'/>
      <parameter type-id='7408d286'/>
      <return type-id='48b5725f'/>
    </function-type>
  </abi-instr>
  <abi-instr address-size='64' path='./src/shape/shape.c' language='LANG_C11'>
    <typedef-decl name='mfq_shape' type-id='f44bd412' id='aca4ed28'/>
    <qualified-type-def type-id='aca4ed28' const='yes' id='97cd6ed8'/>
    <pointer-type-def type-id='97cd6ed8' size-in-bits='64' id='ea65a6f6'/>
    <pointer-type-def type-id='aca4ed28' size-in-bits='64' id='5c574df7'/>
    <class-decl name='mfq_shape' is-struct='yes' visibility='default' is-declaration-only='yes' id='f44bd412'/>
    <function-decl name='mfq_shape_destroy' mangled-name='mfq_shape_destroy' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='mfq_shape_destroy'>
      <parameter type-id='5c574df7' name='shape'/>
      <return type-id='48b5725f'/>
    </function-decl>
    <function-decl name='mfq_shape_dim' mangled-name='mfq_shape_dim' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='mfq_shape_dim'>
      <parameter type-id='ea65a6f6' name='shape'/>
      <return type-id='95e97e5e'/>
    </function-decl>
    <function-decl name='mfq_shape_bounds' mangled-name='mfq_shape_bounds' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='mfq_shape_bounds'>
      <parameter type-id='ea65a6f6' name='shape'/>
      <parameter type-id='7408d286' name='lower'/>
      <parameter type-id='7408d286' name='upper'/>
      <return type-id='48b5725f'/>
    </function-decl>
    <function-decl name='mfq_shape_volume' mangled-name='mfq_shape_volume' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='mfq_shape_volume'>
      <parameter type-id='ea65a6f6' name='shape'/>
      <return type-id='a0eb0f08'/>
    </function-decl>
    <function-decl name='mfq_shape_boundary_measure' mangled-name='mfq_shape_boundary_measure' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='mfq_shape_boundary_measure'>
      <parameter type-id='ea65a6f6' name='shape'/>
      <return type-id='a0eb0f08'/>
    </function-decl>
    <function-decl name='mfq_shape_warning' mangled-name='mfq_shape_warning' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='mfq_shape_warning'>
      <parameter type-id='ea65a6f6' name='shape'/>
      <return type-id='80f4b756'/>
    </function-decl>
    <function-decl name='mfq_shape_contains' mangled-name='mfq_shape_contains' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='mfq_shape_contains'>
      <parameter type-id='ea65a6f6' name='shape'/>
      <parameter type-id='a6370261' name='x'/>
      <return type-id='95e97e5e'/>
    </function-decl>
  </abi-instr>
  <abi-instr address-size='64' path='./src/survey/faults/faults.c' language='LANG_C11'>
    <pointer-type-def type-id='98ec6dc9' size-in-bits='64' id='3da70cda'/>
    <function-decl name='mfq_nodes_faults' mangled-name='mfq_nodes_faults' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='mfq_nodes_faults'>
      <parameter type-id='9252ef3a' name='nodes'/>
      <parameter type-id='3da70cda' name='y_fault'/>
      <parameter type-id='3da70cda' name='z_fault'/>
      <return type-id='98ec6dc9'/>
    </function-decl>
  </abi-instr>
</abi-corpus>
