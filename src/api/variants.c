#include "api/variants.h"

#include "base/fail.h"
#include "base/vector.h"
#include "problem/published.h"
#include "problem/tuning.h"

enum {
    MOST_SCALE_ROWS = 256,    /* of each kind; they are dense */
    LARGEST_STENCIL = 4096,   /* nearly thrice the largest default */
    ELLIPTIC_ORDER = 6,       /* two derivatives cost two orders, which leaves the usual four */
    LEAST_ELLIPTIC_ORDER = 3, /* lower polynomials have no Laplacian */
    MOST_SITES = INT32_MAX / MFQ_MAX_DIM
};

static const double default_time_limit = 600;

typedef struct range {
    const char *name;
    double value, most;
} range;

static mfq_status check_ranges(const mfq_variants *v)
{
    const range ranges[] = {
        {"operators", v->operators, MFQ_OPERATORS_ELLIPTIC},
        {"stencil_size", v->stencil_size, LARGEST_STENCIL},
        {"boundary_stencil_size", v->boundary_stencil_size, LARGEST_STENCIL},
        {"nx", (double)v->nx, MOST_SITES},
        {"reserved", v->reserved, 0},
        {"x_ratio", v->x_ratio, 1e6},
        {"knot_ratio", v->knot_ratio, 1e6},
        {"spacing", v->spacing, 1e300},
        {"sources", (double)v->sources, MOST_SCALE_ROWS},
        {"moments", (double)v->moments, MOST_SCALE_ROWS},
        {"measures", v->measures, MFQ_MEASURES_SUM},
        {"objective", v->objective, MFQ_OBJECTIVE_NORM_1},
        {"lambda_w", v->lambda_w, 1e100},
        {"lambda_v", v->lambda_v, 1e100},
        {"penalty", v->penalty, 1e100},
        {"rank_tolerance", v->rank_tolerance, 1},
        {"time_limit", v->time_limit, 1e100},
    };
    for (const range *r = ranges; r < ranges + sizeof ranges / sizeof *ranges; r++)
        if (!(r->value >= 0 && r->value <= r->most))
            return mfq_fail(MFQ_INVALID_ARGUMENT, "variants.%s is %g; it must be from 0 to %g",
                            r->name, r->value, r->most);
    return MFQ_OK;
}

static mfq_status check_array(const char *name, const double *values, int64_t count)
{
    if (count > 0 && !values)
        return mfq_fail(MFQ_INVALID_ARGUMENT,
                        "variants.%s is NULL; it must hold %" PRId64 " numbers", name, count);
    if (count == 0 && values)
        return mfq_fail(MFQ_INVALID_ARGUMENT, "variants.%s is given, but its count is 0", name);
    for (int64_t i = 0; i < count; i++)
        if (!isfinite(values[i]))
            return mfq_fail(MFQ_INVALID_ARGUMENT,
                            "variants.%s[%" PRId64 "] is %g; it must be finite", name, i,
                            values[i]);
    return MFQ_OK;
}

static mfq_status check_arrays(const mfq_variants *v, const mfq_nodes *nodes)
{
    const mfq_nodes *boundary = v->boundary_nodes ? v->boundary_nodes : nodes;
    if (boundary->dim != nodes->dim || (v->boundary_nodes && boundary->nz == 0))
        return mfq_fail(MFQ_INVALID_ARGUMENT,
                        "variants.boundary_nodes must have boundary nodes, in %d dimensions",
                        nodes->dim);
    const bool has_known = v->boundary_weights || v->boundary_nodes;
    const bool invalid =
        check_array("x", v->x, v->nx * nodes->dim) ||
        check_array("x0", v->x0, v->sources * nodes->dim) ||
        check_array("integrals", v->integrals, v->moments) ||
        (v->f_hat && check_array("f_hat", v->f_hat, v->moments * nodes->ny)) ||
        (v->g_hat && check_array("g_hat", v->g_hat, v->moments * nodes->nz)) ||
        (has_known && check_array("boundary_weights", v->boundary_weights, boundary->nz));
    return invalid ? MFQ_INVALID_ARGUMENT : MFQ_OK;
}

/* No variant is ever ignored: one that could have no effect is refused. */
static mfq_status check_conflicts(const mfq_call *call)
{
    const mfq_variants *v = &call->variants;
    const mfq_options *options = &call->options;
    const bool is_bsp = options->method == MFQ_METHOD_BSP || v->knot_ratio > 0;
    const bool is_mfd = options->method == MFQ_METHOD_MFD || mfq_varies_mfd(v);
    const int measures = (options->volume > 0) + (options->boundary_measure > 0);
    const bool by_simplex = v->objective == MFQ_OBJECTIVE_NORM_1;
    const struct {
        bool arises;
        const char *cause;
    } conflicts[] = {
        {is_bsp && is_mfd, "X and stencils belong to MFD and knots to BSP; choose one method"},
        {options->method == MFQ_METHOD_CELLS && mfq_varies_method(v),
         "they belong to MFD and BSP, and cells have none"},
        {v->nx && (v->x_grid || v->x_ratio > 0), "X is given; leave x_grid and x_ratio at 0"},
        {v->x_ratio > 0 && v->x_ratio < 1 && !v->x_grid,
         "thinning cannot make X finer than the nodes; raise x_ratio to 1, or give X"},
        {v->spacing > 0 && is_mfd && !v->x_grid,
         "spacing serves knots and grids, and this X is neither; leave it at 0"},
        {v->boundary_stencil_size && !v->stencil_per_node,
         "shared stencils have one size; set stencil_per_node to use boundary_stencil_size"},
        {v->operators == MFQ_OPERATORS_ELLIPTIC && options->order &&
             options->order < LEAST_ELLIPTIC_ORDER,
         "the elliptic operators need order 3 or more"},
        {v->measures == MFQ_MEASURES_ROWS && measures < 1,
         "MFQ_MEASURES_ROWS needs options.volume or options.boundary_measure"},
        {v->measures == MFQ_MEASURES_SUM && measures < 2,
         "MFQ_MEASURES_SUM needs both options.volume and options.boundary_measure"},
        {v->boundary_weights && mfq_varies_scale(v),
         "the known boundary weights fix the scale; leave out the scale rows"},
        {(v->lambda_w > 0 || v->lambda_v > 0) && !v->objective,
         "lambda_w and lambda_v weight a chosen norm; set the objective"},
        {v->penalty > 0 && v->objective != MFQ_OBJECTIVE_NORM_2,
         "a penalty needs MFQ_OBJECTIVE_NORM_2"},
        {v->time_limit > 0 && !by_simplex, "time_limit needs MFQ_OBJECTIVE_NORM_1"},
        {by_simplex && options->solver, "the 1-norm has its own solver; leave options.solver at 0"},
        {by_simplex && call->rules > 1, "a rule of least 1-norm has no companions"},
        {options->positive && mfq_varies_method(v),
         "positive weights need the library's own choices; leave out one or the other"},
    };
    for (size_t i = 0; i < sizeof conflicts / sizeof *conflicts; i++)
        if (conflicts[i].arises)
            return mfq_fail(MFQ_INVALID_ARGUMENT, "in the variants: %s", conflicts[i].cause);
    return MFQ_OK;
}

static void or_default(double *value, double fallback)
{
    *value = *value > 0 ? *value : fallback;
}

static void fill_in(mfq_variants *v, mfq_options *options)
{
    const bool is_elliptic = v->operators == MFQ_OPERATORS_ELLIPTIC;
    if (v->knot_ratio > 0 || (v->spacing > 0 && !v->x_grid))
        options->method = MFQ_METHOD_BSP;
    else if (mfq_varies_mfd(v) || (is_elliptic && !options->method))
        options->method = MFQ_METHOD_MFD;
    if (is_elliptic) {
        options->order = options->order ? options->order : ELLIPTIC_ORDER;
        or_default(&v->knot_ratio, elliptic_knot_ratio);
        or_default(&v->x_ratio, v->nx || v->x_grid ? 0 : 1);
    }
    or_default(&v->lambda_w, 1);
    or_default(&v->lambda_v, 1);
    or_default(&v->time_limit, default_time_limit);
}

mfq_status mfq_settle_variants(mfq_call *call)
{
    mfq_variants *v = &call->variants;
    mfq_status status = check_ranges(v);
    if (!status)
        status = check_arrays(v, call->nodes);
    if (!status)
        status = check_conflicts(call);
    if (!status)
        fill_in(v, &call->options);
    return status;
}
