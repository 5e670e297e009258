<abi-corpus version='2.1' soname='libmfquad_mpi.so.0'>
  <elf-function-symbols>
    <elf-symbol name='mfq_mpi_integrate' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='mfq_mpi_integrate_f' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='mfq_mpi_last_error' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='mfq_mpi_mesh_weights' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='mfq_mpi_mesh_weights_f' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='mfq_mpi_weights' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='mfq_mpi_weights_companions' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='mfq_mpi_weights_f' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
  </elf-function-symbols>
  <abi-instr address-size='64' path='./src/mpi/handles.c' language='LANG_C11'>
    <type-decl name='char' size-in-bits='8' id='a84c031d'/>
    <array-type-def dimensions='1' type-id='a84c031d' size-in-bits='16384' id='41bf80f3'>
      <subrange length='2048' type-id='f0981eeb' id='e5323efb'/>
    </array-type-def>
    <type-decl name='double' size-in-bits='64' id='a0eb0f08'/>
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
    <type-decl name='int' size-in-bits='32' id='95e97e5e'/>
    <type-decl name='long int' size-in-bits='64' id='95e97e5f'/>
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
    <class-decl name='mfq_mpi_options' size-in-bits='128' is-struct='yes' visibility='default' id='97d6352b'>
      <data-member access='public' layout-offset-in-bits='0'>
        <var-decl name='size' type-id='b59d7dce' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='64'>
        <var-decl name='out_of_core' type-id='80f4b756' visibility='default'/>
      </data-member>
    </class-decl>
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
    <typedef-decl name='__int64_t' type-id='95e97e5f' id='0c9942d2'/>
    <typedef-decl name='__uint64_t' type-id='f0981eeb' id='8910171f'/>
    <typedef-decl name='int64_t' type-id='0c9942d2' id='9da381c4'/>
    <typedef-decl name='mfq_measure_use' type-id='d206d8bd' id='91f39c81'/>
    <typedef-decl name='mfq_mesh' type-id='37d8521b' id='f2cd1db2'/>
    <typedef-decl name='mfq_method' type-id='64e0008a' id='a41455d6'/>
    <typedef-decl name='mfq_mpi_options' type-id='97d6352b' id='0d83b714'/>
    <typedef-decl name='mfq_nodes' type-id='3cd477a7' id='b7e668a4'/>
    <typedef-decl name='mfq_objective' type-id='f92b10c6' id='e11051da'/>
    <typedef-decl name='mfq_operators' type-id='862de528' id='e0bc94e4'/>
    <typedef-decl name='mfq_options' type-id='d8d9075c' id='0e397a7b'/>
    <typedef-decl name='mfq_progress' type-id='90568e29' id='cc03f1e0'/>
    <typedef-decl name='mfq_report' type-id='36131b88' id='6d7e4ba1'/>
    <typedef-decl name='mfq_solver' type-id='df5c899c' id='14189ce0'/>
    <typedef-decl name='mfq_status' type-id='8a9a873d' id='98ec6dc9'/>
    <typedef-decl name='mfq_tracer' type-id='8102f025' id='9379e74a'/>
    <typedef-decl name='mfq_variants' type-id='37503180' id='8e03ce99'/>
    <typedef-decl name='size_t' type-id='f0981eeb' id='b59d7dce'/>
    <typedef-decl name='uint64_t' type-id='8910171f' id='9c313c2d'/>
    <type-decl name='unnamed-enum-underlying-type-32' is-anonymous='yes' size-in-bits='32' alignment-in-bits='32' id='9cac1fee'/>
    <type-decl name='unsigned long int' size-in-bits='64' id='f0981eeb'/>
    <qualified-type-def type-id='a84c031d' const='yes' id='9b45d938'/>
    <pointer-type-def type-id='9b45d938' size-in-bits='64' id='80f4b756'/>
    <qualified-type-def type-id='a0eb0f08' const='yes' id='c80c3491'/>
    <pointer-type-def type-id='c80c3491' size-in-bits='64' id='a6370261'/>
    <qualified-type-def type-id='9da381c4' const='yes' id='f07b7694'/>
    <pointer-type-def type-id='f07b7694' size-in-bits='64' id='505bed1a'/>
    <qualified-type-def type-id='f2cd1db2' const='yes' id='f2f9f1e2'/>
    <pointer-type-def type-id='f2f9f1e2' size-in-bits='64' id='47779dd8'/>
    <qualified-type-def type-id='0d83b714' const='yes' id='d877ce24'/>
    <pointer-type-def type-id='d877ce24' size-in-bits='64' id='d299600a'/>
    <qualified-type-def type-id='b7e668a4' const='yes' id='691a4034'/>
    <pointer-type-def type-id='691a4034' size-in-bits='64' id='9252ef3a'/>
    <qualified-type-def type-id='0e397a7b' const='yes' id='bf6231cb'/>
    <pointer-type-def type-id='bf6231cb' size-in-bits='64' id='28948533'/>
    <qualified-type-def type-id='8e03ce99' const='yes' id='997163e9'/>
    <pointer-type-def type-id='997163e9' size-in-bits='64' id='50800bf9'/>
    <pointer-type-def type-id='a0eb0f08' size-in-bits='64' id='7408d286'/>
    <pointer-type-def type-id='85ceea05' size-in-bits='64' id='90568e29'/>
    <pointer-type-def type-id='6d7e4ba1' size-in-bits='64' id='f5e4a00e'/>
    <pointer-type-def type-id='fda39aa9' size-in-bits='64' id='8102f025'/>
    <pointer-type-def type-id='48b5725f' size-in-bits='64' id='eaa32e2f'/>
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
    <type-decl name='void' id='48b5725f'/>
    <function-decl name='mfq_mpi_weights_f' mangled-name='mfq_mpi_weights_f' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='mfq_mpi_weights_f'>
      <parameter type-id='95e97e5e' name='comm'/>
      <parameter type-id='95e97e5e' name='dim'/>
      <parameter type-id='9da381c4' name='ny'/>
      <parameter type-id='a6370261' name='y'/>
      <parameter type-id='9da381c4' name='nz'/>
      <parameter type-id='a6370261' name='z'/>
      <parameter type-id='a6370261' name='normals'/>
      <parameter type-id='28948533' name='options'/>
      <parameter type-id='d299600a' name='mpi_options'/>
      <parameter type-id='95e97e5e' name='count'/>
      <parameter type-id='7408d286' name='w'/>
      <parameter type-id='7408d286' name='v'/>
      <parameter type-id='7408d286' name='companion_w'/>
      <parameter type-id='7408d286' name='companion_v'/>
      <parameter type-id='f5e4a00e' name='report'/>
      <return type-id='98ec6dc9'/>
    </function-decl>
    <function-decl name='mfq_mpi_mesh_weights_f' mangled-name='mfq_mpi_mesh_weights_f' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='mfq_mpi_mesh_weights_f'>
      <parameter type-id='95e97e5e' name='comm'/>
      <parameter type-id='47779dd8' name='mesh'/>
      <parameter type-id='505bed1a' name='numbers'/>
      <parameter type-id='28948533' name='options'/>
      <parameter type-id='95e97e5e' name='count'/>
      <parameter type-id='7408d286' name='w'/>
      <parameter type-id='7408d286' name='v'/>
      <parameter type-id='7408d286' name='companion_w'/>
      <parameter type-id='7408d286' name='companion_v'/>
      <parameter type-id='f5e4a00e' name='report'/>
      <return type-id='98ec6dc9'/>
    </function-decl>
    <function-decl name='mfq_mpi_integrate_f' mangled-name='mfq_mpi_integrate_f' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='mfq_mpi_integrate_f'>
      <parameter type-id='95e97e5e' name='comm'/>
      <parameter type-id='9da381c4' name='n'/>
      <parameter type-id='a6370261' name='values'/>
      <parameter type-id='a6370261' name='weights'/>
      <parameter type-id='95e97e5e' name='count'/>
      <parameter type-id='a6370261' name='companions'/>
      <parameter type-id='7408d286' name='integral'/>
      <parameter type-id='7408d286' name='error'/>
      <return type-id='98ec6dc9'/>
    </function-decl>
    <function-type size-in-bits='64' id='85ceea05'>
      <parameter type-id='eaa32e2f'/>
      <parameter type-id='80f4b756'/>
      <parameter type-id='a0eb0f08'/>
      <return type-id='95e97e5e'/>
    </function-type>
    <function-type size-in-bits='64' id='fda39aa9'>
      <parameter type-id='eaa32e2f'/>
      <parameter type-id='80f4b756'/>
      <return type-id='48b5725f'/>
    </function-type>
  </abi-instr>
  <abi-instr address-size='64' path='./src/mpi/weights.c' language='LANG_C11'>
    <array-type-def dimensions='1' type-id='a84c031d' size-in-bits='6144' id='261869bc'>
      <subrange length='768' type-id='f0981eeb' id='61a7fc14'/>
    </array-type-def>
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
    <typedef-decl name='MPI_Comm' type-id='ede5c707' id='0013bf71'/>
    <typedef-decl name='mfq_closed_set' type-id='88c61471' id='596f622c'/>
    <pointer-type-def type-id='9da381c4' size-in-bits='64' id='cb785ebf'/>
    <pointer-type-def type-id='596f622c' size-in-bits='64' id='110a7b29'/>
    <pointer-type-def type-id='110a7b29' size-in-bits='64' id='d67fa5b9'/>
    <pointer-type-def type-id='3c05b59a' size-in-bits='64' id='45c2b188'/>
    <pointer-type-def type-id='b7e668a4' size-in-bits='64' id='f70ffc3f'/>
    <pointer-type-def type-id='7f6f351f' size-in-bits='64' id='ede5c707'/>
    <pointer-type-def type-id='b4039409' size-in-bits='64' id='df97a56d'/>
    <class-decl name='mfq_meshed' is-struct='yes' visibility='default' is-declaration-only='yes' id='3c05b59a'/>
    <class-decl name='ompi_communicator_t' is-struct='yes' visibility='default' is-declaration-only='yes' id='7f6f351f'/>
    <function-decl name='mfq_mpi_weights_companions' mangled-name='mfq_mpi_weights_companions' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='mfq_mpi_weights_companions'>
      <parameter type-id='0013bf71' name='comm'/>
      <parameter type-id='95e97e5e' name='dim'/>
      <parameter type-id='9da381c4' name='ny'/>
      <parameter type-id='a6370261' name='y'/>
      <parameter type-id='9da381c4' name='nz'/>
      <parameter type-id='a6370261' name='z'/>
      <parameter type-id='a6370261' name='normals'/>
      <parameter type-id='28948533' name='options'/>
      <parameter type-id='d299600a' name='mpi_options'/>
      <parameter type-id='95e97e5e' name='count'/>
      <parameter type-id='7408d286' name='w'/>
      <parameter type-id='7408d286' name='v'/>
      <parameter type-id='7408d286' name='companion_w'/>
      <parameter type-id='7408d286' name='companion_v'/>
      <parameter type-id='f5e4a00e' name='report'/>
      <return type-id='98ec6dc9'/>
    </function-decl>
    <function-decl name='mfq_mpi_weights' mangled-name='mfq_mpi_weights' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='mfq_mpi_weights'>
      <parameter type-id='0013bf71' name='comm'/>
      <parameter type-id='95e97e5e' name='dim'/>
      <parameter type-id='9da381c4' name='ny'/>
      <parameter type-id='a6370261' name='y'/>
      <parameter type-id='9da381c4' name='nz'/>
      <parameter type-id='a6370261' name='z'/>
      <parameter type-id='a6370261' name='normals'/>
      <parameter type-id='28948533' name='options'/>
      <parameter type-id='d299600a' name='mpi_options'/>
      <parameter type-id='7408d286' name='w'/>
      <parameter type-id='7408d286' name='v'/>
      <parameter type-id='f5e4a00e' name='report'/>
      <return type-id='98ec6dc9'/>
    </function-decl>
    <function-decl name='mfq_mpi_mesh_weights' mangled-name='mfq_mpi_mesh_weights' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='mfq_mpi_mesh_weights'>
      <parameter type-id='0013bf71' name='comm'/>
      <parameter type-id='47779dd8' name='mesh'/>
      <parameter type-id='505bed1a' name='numbers'/>
      <parameter type-id='28948533' name='options'/>
      <parameter type-id='95e97e5e' name='count'/>
      <parameter type-id='7408d286' name='w'/>
      <parameter type-id='7408d286' name='v'/>
      <parameter type-id='7408d286' name='companion_w'/>
      <parameter type-id='7408d286' name='companion_v'/>
      <parameter type-id='f5e4a00e' name='report'/>
      <return type-id='98ec6dc9'/>
    </function-decl>
    <function-decl name='mfq_mpi_integrate' mangled-name='mfq_mpi_integrate' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='mfq_mpi_integrate'>
      <parameter type-id='0013bf71' name='comm'/>
      <parameter type-id='9da381c4' name='n'/>
      <parameter type-id='a6370261' name='values'/>
      <parameter type-id='a6370261' name='weights'/>
      <parameter type-id='95e97e5e' name='count'/>
      <parameter type-id='a6370261' name='companions'/>
      <parameter type-id='7408d286' name='integral'/>
      <parameter type-id='7408d286' name='error'/>
      <return type-id='98ec6dc9'/>
    </function-decl>
    <function-decl name='mfq_mpi_last_error' mangled-name='mfq_mpi_last_error' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='mfq_mpi_last_error'>
      <return type-id='80f4b756'/>
    </function-decl>
    <function-type size-in-bits='64' id='b4039409'>
      <parameter type-id='45c2b188'/>
      <return type-id='48b5725f'/>
    </function-type>
  </abi-instr>
</abi-corpus>
