/* Generated from the C headers by bindings/refresh; do not edit. */

static const struct choice mfq_node_kind_choices[] = {
    {"front",0}, {"grid",1}, {"halton",2}, {"random",3}, {0}};

static const struct choice mfq_node_cover_choices[] = {
    {"closed",0}, {"open",1}, {"boundary",2}, {0}};

static const struct choice mfq_operators_choices[] = {
    {"divergence",0}, {"elliptic",1}, {0}};

static const struct choice mfq_objective_choices[] = {
    {"auto",0}, {"norm_2",1}, {"norm_1",2}, {0}};

static const struct choice mfq_measure_use_choices[] = {
    {"auto",0}, {"rows",1}, {"sum",2}, {0}};

static const struct choice mfq_method_choices[] = {
    {"auto",0}, {"mfd",1}, {"bsp",2}, {"cells",3}, {0}};

static const struct choice mfq_solver_choices[] = {
    {"auto",0}, {"qr",1}, {"cholesky",2}, {"simplex",3}, {0}};

const struct field options_fields[] = {
    {"order", offsetof(mfq_options, order), FIELD_INT, 1, NULL},
    {"method", offsetof(mfq_options, method), FIELD_INT, 1, mfq_method_choices},
    {"solver", offsetof(mfq_options, solver), FIELD_INT, 1, mfq_solver_choices},
    {"threads", offsetof(mfq_options, threads), FIELD_INT, 1, NULL},
    {"boundary_measure", offsetof(mfq_options, boundary_measure), FIELD_DOUBLE, 1, NULL},
    {"volume", offsetof(mfq_options, volume), FIELD_DOUBLE, 1, NULL},
    {"memory_limit", offsetof(mfq_options, memory_limit), FIELD_INT64, 1, NULL},
    {"positive", offsetof(mfq_options, positive), FIELD_INT, 1, NULL},
    {"period", offsetof(mfq_options, period), FIELD_DOUBLE, 3, NULL},
    {0}};

const struct field node_options_fields[] = {
    {"spacing", offsetof(mfq_node_options, spacing), FIELD_DOUBLE, 1, NULL},
    {"kind", offsetof(mfq_node_options, kind), FIELD_INT, 1, mfq_node_kind_choices},
    {"cover", offsetof(mfq_node_options, cover), FIELD_INT, 1, mfq_node_cover_choices},
    {"seed", offsetof(mfq_node_options, seed), FIELD_UINT64, 1, NULL},
    {"max_nodes", offsetof(mfq_node_options, max_nodes), FIELD_INT64, 1, NULL},
    {0}};

const struct field normal_options_fields[] = {
    {"threads", offsetof(mfq_normal_options, threads), FIELD_INT, 1, NULL},
    {0}};

const struct field goal_fields[] = {
    {"tolerance", offsetof(mfq_goal, tolerance), FIELD_DOUBLE, 1, NULL},
    {"absolute_tolerance", offsetof(mfq_goal, absolute_tolerance), FIELD_DOUBLE, 1, NULL},
    {"max_nodes", offsetof(mfq_goal, max_nodes), FIELD_INT64, 1, NULL},
    {"min_nodes", offsetof(mfq_goal, min_nodes), FIELD_INT64, 1, NULL},
    {"over_boundary", offsetof(mfq_goal, over_boundary), FIELD_INT, 1, NULL},
    {0}};

const struct field variants_fields[] = {
    {"operators", offsetof(mfq_variants, operators), FIELD_INT, 1, mfq_operators_choices},
    {"stencil_per_node", offsetof(mfq_variants, stencil_per_node), FIELD_INT, 1, NULL},
    {"stencil_size", offsetof(mfq_variants, stencil_size), FIELD_INT, 1, NULL},
    {"boundary_stencil_size", offsetof(mfq_variants, boundary_stencil_size), FIELD_INT, 1, NULL},
    {"x_grid", offsetof(mfq_variants, x_grid), FIELD_INT, 1, NULL},
    {"x_ratio", offsetof(mfq_variants, x_ratio), FIELD_DOUBLE, 1, NULL},
    {"knot_ratio", offsetof(mfq_variants, knot_ratio), FIELD_DOUBLE, 1, NULL},
    {"spacing", offsetof(mfq_variants, spacing), FIELD_DOUBLE, 1, NULL},
    {"measures", offsetof(mfq_variants, measures), FIELD_INT, 1, mfq_measure_use_choices},
    {"objective", offsetof(mfq_variants, objective), FIELD_INT, 1, mfq_objective_choices},
    {"lambda_w", offsetof(mfq_variants, lambda_w), FIELD_DOUBLE, 1, NULL},
    {"lambda_v", offsetof(mfq_variants, lambda_v), FIELD_DOUBLE, 1, NULL},
    {"penalty", offsetof(mfq_variants, penalty), FIELD_DOUBLE, 1, NULL},
    {"rank_tolerance", offsetof(mfq_variants, rank_tolerance), FIELD_DOUBLE, 1, NULL},
    {"time_limit", offsetof(mfq_variants, time_limit), FIELD_DOUBLE, 1, NULL},
    {0}};

const struct field report_fields[] = {
    {"method", offsetof(mfq_report, method), FIELD_INT, 1, mfq_method_choices},
    {"solver", offsetof(mfq_report, solver), FIELD_INT, 1, mfq_solver_choices},
    {"order", offsetof(mfq_report, order), FIELD_INT, 1, NULL},
    {"threads", offsetof(mfq_report, threads), FIELD_INT, 1, NULL},
    {"coarsening", offsetof(mfq_report, coarsening), FIELD_DOUBLE, 1, NULL},
    {"pieces", offsetof(mfq_report, pieces), FIELD_INT64, 1, NULL},
    {"holes", offsetof(mfq_report, holes), FIELD_INT64, 1, NULL},
    {"spacing_min", offsetof(mfq_report, spacing_min), FIELD_DOUBLE, 1, NULL},
    {"spacing_max", offsetof(mfq_report, spacing_max), FIELD_DOUBLE, 1, NULL},
    {"unknowns", offsetof(mfq_report, unknowns), FIELD_INT64, 1, NULL},
    {"equations", offsetof(mfq_report, equations), FIELD_INT64, 1, NULL},
    {"factor_entries", offsetof(mfq_report, factor_entries), FIELD_INT64, 1, NULL},
    {"factor_flops", offsetof(mfq_report, factor_flops), FIELD_DOUBLE, 1, NULL},
    {"memory", offsetof(mfq_report, memory), FIELD_INT64, 1, NULL},
    {"volume", offsetof(mfq_report, volume), FIELD_DOUBLE, 1, NULL},
    {"boundary_measure", offsetof(mfq_report, boundary_measure), FIELD_DOUBLE, 1, NULL},
    {"stability_w", offsetof(mfq_report, stability_w), FIELD_DOUBLE, 1, NULL},
    {"stability_v", offsetof(mfq_report, stability_v), FIELD_DOUBLE, 1, NULL},
    {"negative_w", offsetof(mfq_report, negative_w), FIELD_INT64, 1, NULL},
    {"negative_v", offsetof(mfq_report, negative_v), FIELD_INT64, 1, NULL},
    {"residual", offsetof(mfq_report, residual), FIELD_DOUBLE, 1, NULL},
    {"self_check", offsetof(mfq_report, self_check), FIELD_DOUBLE, 1, NULL},
    {"seconds_total", offsetof(mfq_report, seconds_total), FIELD_DOUBLE, 1, NULL},
    {"seconds_nodes", offsetof(mfq_report, seconds_nodes), FIELD_DOUBLE, 1, NULL},
    {"seconds_scheme", offsetof(mfq_report, seconds_scheme), FIELD_DOUBLE, 1, NULL},
    {"seconds_ordering", offsetof(mfq_report, seconds_ordering), FIELD_DOUBLE, 1, NULL},
    {"seconds_assembly", offsetof(mfq_report, seconds_assembly), FIELD_DOUBLE, 1, NULL},
    {"seconds_factor", offsetof(mfq_report, seconds_factor), FIELD_DOUBLE, 1, NULL},
    {"seconds_solve", offsetof(mfq_report, seconds_solve), FIELD_DOUBLE, 1, NULL},
    {"seconds_check", offsetof(mfq_report, seconds_check), FIELD_DOUBLE, 1, NULL},
    {"warnings", offsetof(mfq_report, warnings), FIELD_UINT64, 1, NULL},
    {"warning_text", offsetof(mfq_report, warning_text), FIELD_TEXT, MFQ_WARNING_TEXT_SIZE, NULL},
    {0}};
