/* After a setback the equations are coarsened first, then the other method is tried, and last the
 * order is lowered: each only as far as the user left it open. */
#include "rule/plan.h"

#include "scheme/scheme.h"

enum { MOST_COARSENINGS = 3, MOST_POSITIVE_COARSENINGS = 9 };

static const double coarsening_step = 1.15;
static const double positive_step = 1.11;
/* A positive solution of random equations exists only while they are fewer than half the unknowns.
 * So positive MFD starts with this share of its usual equations. */
static const double positive_mfd_share = 0.85;
/* Uniform knots waste the fine nodes. Beyond this ratio of spacings, MFD gains more from them than
 * it costs. */
static const double graded_ratio = 4;

/* In spacings: in a thinner wall, splines outnumber the nodes. */
static const double thin_wall = 4.5;

static bool is_graded(const mfq_cloud *cloud)
{
    int64_t fine = 0;
    for (int64_t i = 0; i < cloud->count; i++)
        fine += graded_ratio * cloud->spacing[i] < cloud->coarse_spacing;
    return 10 * fine > cloud->count;
}

static bool is_thin(const mfq_cloud *cloud)
{
    int64_t thin = 0;
    for (int64_t i = 0; i < cloud->count; i++)
        thin += cloud->thickness[i] < thin_wall * cloud->spacing[i];
    return 2 * thin > cloud->count;
}

/* With the boundary terms of a mesh known, edges and drilled holes cost BSP nothing. */
static bool has_exact_faces(const mfq_options *options, const mfq_cloud *cloud)
{
    return cloud->dim > 2 && options->variants && options->variants->boundary_nodes;
}

/* BSP is faster and more stable, and as accurate on a smooth shape with even nodes. */
static mfq_method suitable_method(const mfq_options *options, const mfq_cloud *cloud)
{
    if (has_exact_faces(options, cloud))
        return is_graded(cloud) ? MFQ_METHOD_MFD : MFQ_METHOD_BSP;
    if (cloud->is_surface) /* on a curve MFD is the more stable, and on a surface BSP by far */
        return cloud->dim == 2 ? MFQ_METHOD_MFD : MFQ_METHOD_BSP;
    return cloud->has_slot || mfq_has_edges(cloud) || is_graded(cloud) || is_thin(cloud)
               ? MFQ_METHOD_MFD
               : MFQ_METHOD_BSP;
}

static void begin_with(mfq_planner *planner, mfq_method method)
{
    const bool positive_mfd = planner->options->positive && method == MFQ_METHOD_MFD;
    planner->plan.method = method;
    planner->plan.coarsening = positive_mfd ? pow(positive_mfd_share, -1.0 / planner->dim) : 1;
    planner->coarsenings = 0;
}

mfq_planner mfq_planner_start(const mfq_options *options, const mfq_cloud *cloud)
{
    mfq_planner planner = {.plan.order = options->order ? options->order : MFQ_DEFAULT_ORDER,
                           .options = options,
                           .dim = mfq_filled_dim(cloud),
                           .has_slot = cloud->has_slot,
                           .preferred =
                               options->method ? options->method : suitable_method(options, cloud)};
    begin_with(&planner, planner.preferred);
    return planner;
}

static int coarsenings_after(mfq_setback setback, mfq_method method)
{
    if (setback == MFQ_NOT_POSITIVE)
        return MOST_POSITIVE_COARSENINGS;
    const bool too_many_splines = setback == MFQ_TOO_SMALL && method == MFQ_METHOD_BSP;
    return setback == MFQ_UNSTABLE || too_many_splines ? MOST_COARSENINGS : 0;
}

bool mfq_planner_next(mfq_planner *planner, mfq_setback setback)
{
    mfq_plan *plan = &planner->plan;
    if (planner->coarsenings < coarsenings_after(setback, plan->method)) {
        planner->coarsenings++;
        plan->coarsening *= setback == MFQ_NOT_POSITIVE ? positive_step : coarsening_step;
        return true;
    }
    const bool is_bsp = plan->method == MFQ_METHOD_BSP;
    /* MFD is never the smaller, and across a gap BSP errs by more than its checks show. */
    const bool other_may_help =
        is_bsp ? setback != MFQ_TOO_LARGE : setback != MFQ_INACCURATE || !planner->has_slot;
    if (!planner->options->method && plan->method == planner->preferred && other_may_help) {
        begin_with(planner, is_bsp ? MFQ_METHOD_MFD : MFQ_METHOD_BSP);
        return true;
    }
    begin_with(planner, planner->preferred);
    return !planner->options->order && setback != MFQ_TOO_LARGE && --plan->order >= MFQ_MIN_ORDER;
}

void mfq_warn_of_plan(mfq_call *call, const mfq_cloud *cloud, mfq_plan plan)
{
    if (plan.order == MFQ_CELL_ORDER)
        mfq_warn(call, MFQ_WARNING_ORDER_LOWERED,
                 "no sound rule of order %d or more was found, so each weight is the measure of "
                 "its node's cell",
                 MFQ_MIN_ORDER);
    else if (!call->options.order && plan.order < MFQ_DEFAULT_ORDER)
        mfq_warn(call, MFQ_WARNING_ORDER_LOWERED,
                 "no sound rule of order %d was found on these nodes, so the order is %d",
                 MFQ_DEFAULT_ORDER, plan.order);
    if (plan.coarsening > 1 && call->options.positive)
        mfq_warn(call, MFQ_WARNING_COARSENED,
                 "for positive weights, the equations are %.2f times coarser than usual",
                 plan.coarsening);
    if (plan.method == MFQ_METHOD_BSP && cloud->has_slot && !has_exact_faces(&call->options, cloud))
        mfq_warn(call, MFQ_WARNING_OTHER_METHOD,
                 "the splines of BSP reach across a narrow gap, which costs accuracy; MFD suits "
                 "these nodes better");
}
