/* The public calls that need a shape but no nodes: cut boxes, and integrals to a tolerance. */
#include "api/on_shapes.h"

#include "api/options.h"
#include "base/sized.h"
#include "base/threads.h"
#include "cut/boxes/grid.h"
#include "nodes/sides.h"
#include "rule/piece.h"
#include "shape/shape.h"

static const double most_boxes = 1e15;
static const double finest_box = 1e-10; /* as a share of its coordinates */

enum { DEFAULT_MAX_NODES = 2000000 };
static const double default_tolerance = 1e-6;

/* An option that these calls cannot honour must not be passed over. */
static mfq_status read_options(const mfq_options *given, mfq_options *options)
{
    const mfq_status status = mfq_read_options(given, NULL, options);
    if (!status && (mfq_has_sides(options) || options->volume > 0 || options->boundary_measure > 0))
        return mfq_fail(MFQ_UNSUPPORTED,
                        "the shape gives the whole domain; leave out sides, periods and measures");
    if (!status && (options->method || options->solver))
        return mfq_fail(MFQ_UNSUPPORTED, "this call has one method and no sparse system; leave "
                                         "options.method and options.solver at 0");
    return status || !options->variants ? status : mfq_refuse_variants();
}

static mfq_status check_grid(int dim, const mfq_grid *grid)
{
    double count = 1;
    for (int k = 0; k < dim; k++) {
        const double lower = grid->lower[k], upper = grid->upper[k];
        count *= (double)grid->boxes[k];
        if (grid->boxes[k] < 1 || count > most_boxes)
            return mfq_fail(MFQ_INVALID_ARGUMENT,
                            "the grid has %" PRId64 " boxes along %c; it needs at least one, and "
                            "at most %g in all",
                            grid->boxes[k], "xyz"[k], most_boxes);
        if (!isfinite(upper - lower) || !((upper - lower) / (double)grid->boxes[k] >
                                          finest_box * fmax(fabs(lower), fabs(upper))))
            return mfq_fail(MFQ_INVALID_ARGUMENT,
                            "the grid runs from %g to %g in %c; the lower end must come first, and "
                            "the boxes be wider than rounding",
                            lower, upper, "xyz"[k]);
    }
    return MFQ_OK;
}

mfq_status mfq_cut_boxes(const mfq_shape *shape, const mfq_grid *grid, const mfq_options *options,
                         mfq_cut_rules **out)
{
    if (!shape || !grid || !out)
        return mfq_fail(MFQ_INVALID_ARGUMENT, "shape, grid and out must not be NULL");
    mfq_grid own = MFQ_GRID_INIT;
    mfq_options chosen;
    mfq_status status = mfq_copy_in("grid", MFQ_GRID, grid, &own);
    if (!status)
        status = check_grid(shape->dim, &own);
    if (!status)
        status = read_options(options, &chosen);
    if (status)
        return status;
    chosen.order = chosen.order ? chosen.order : MFQ_DEFAULT_ORDER;
    mfq_job job = mfq_job_start(&chosen);
    mfq_lease lease;
    status = mfq_lease_threads(chosen.threads, false, &job, &lease);
    if (status)
        return status;
    status = mfq_cut_grid(shape, &own, &chosen, &job, out);
    mfq_return_threads(&lease);
    return status;
}

mfq_status mfq_read_goal(const mfq_goal *given, mfq_goal *goal)
{
    *goal = (mfq_goal)MFQ_GOAL_INIT;
    const mfq_status status = mfq_copy_in("goal", MFQ_GOAL, given, goal);
    if (status)
        return status;
    if (!(goal->tolerance >= 0 && goal->tolerance < 1))
        return mfq_fail(MFQ_INVALID_ARGUMENT, "the tolerance is %g; it must be between 0 and 1",
                        goal->tolerance);
    if (!(goal->absolute_tolerance >= 0))
        return mfq_fail(MFQ_INVALID_ARGUMENT, "the absolute tolerance is %g; it must be positive",
                        goal->absolute_tolerance);
    if (goal->max_nodes != 0 && goal->max_nodes < MFQ_LEAST_MAX_NODES)
        return mfq_fail(MFQ_INVALID_ARGUMENT,
                        "the limit is %" PRId64 " nodes; it must be at least %d", goal->max_nodes,
                        MFQ_LEAST_MAX_NODES);
    goal->tolerance = goal->tolerance > 0 ? goal->tolerance : default_tolerance;
    goal->max_nodes = goal->max_nodes ? goal->max_nodes : DEFAULT_MAX_NODES;
    if (goal->min_nodes < 0 || goal->min_nodes > goal->max_nodes / 2)
        return mfq_fail(MFQ_INVALID_ARGUMENT,
                        "the least number of nodes is %" PRId64 "; it must be from 0 to half of "
                        "their limit, which is %" PRId64,
                        goal->min_nodes, goal->max_nodes);
    return MFQ_OK;
}

mfq_status mfq_integrate_near(const mfq_shape *shape, mfq_integrand integrand, void *context,
                              mfq_hints hints, const mfq_goal *goal, const mfq_options *options,
                              mfq_estimate *result)
{
    if (!shape || !integrand || !result)
        return mfq_fail(MFQ_INVALID_ARGUMENT, "shape, integrand and result must not be NULL");
    mfq_goal own;
    mfq_options chosen;
    mfq_status status = mfq_check_size("result", MFQ_ESTIMATE, result);
    if (!status)
        status = mfq_read_goal(goal, &own);
    if (!status)
        status = read_options(options, &chosen);
    if (status)
        return status;
    mfq_job job = mfq_job_start(&chosen);
    mfq_lease lease;
    status = mfq_lease_threads(chosen.threads, false, &job, &lease);
    if (status)
        return status;
    mfq_estimate found = MFQ_ESTIMATE_INIT;
    status = mfq_adapt(shape, integrand, context, hints, &own, chosen.order, &job, &found);
    mfq_return_threads(&lease);
    if (!status || status == MFQ_NOT_CONVERGED)
        mfq_copy_fields(&found, result);
    return status;
}

mfq_status mfq_integrate_shape(const mfq_shape *shape, mfq_integrand integrand, void *context,
                               const mfq_goal *goal, const mfq_options *options,
                               mfq_estimate *result)
{
    return mfq_integrate_near(shape, integrand, context, (mfq_hints){0}, goal, options, result);
}
