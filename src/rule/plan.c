/* After a setback the equations are coarsened first, then the other methods are tried, and last the
 * order is lowered: each only as far as the user left it open. */
#include "rule/plan.h"
#include "rule/tuning.h"

enum { MOST_COARSENINGS = 3, MOST_LAST_COARSENINGS = 6, MOST_POSITIVE_COARSENINGS = 9 };

static void begin_with(mfq_planner *planner, mfq_method method)
{
    const bool positive_mfd = planner->is_positive && method == MFQ_METHOD_MFD;
    planner->plan.method = method;
    planner->plan.coarsening =
        positive_mfd ? pow(positive_mfd_share, -1.0 / planner->piece->survey->filled_dim) : 1;
    planner->coarsenings = 0;
}

mfq_planner mfq_planner_start(const mfq_piece *piece, bool is_positive)
{
    mfq_planner planner = {piece, is_positive, .plan.order = piece->order};
    begin_with(&planner, *piece->methods);
    return planner;
}

/* Coarser equations seldom mend a collapse, so they are tried only if nothing else is left. */
static int coarsenings_after(mfq_setback setback, mfq_method method, bool is_last)
{
    if (setback == MFQ_NOT_POSITIVE)
        return MOST_POSITIVE_COARSENINGS;
    const bool too_many_splines = setback == MFQ_TOO_SMALL && method == MFQ_METHOD_BSP;
    if (is_last && (setback == MFQ_COLLAPSED || too_many_splines))
        return MOST_LAST_COARSENINGS;
    return setback == MFQ_UNSTABLE || too_many_splines ? MOST_COARSENINGS : 0;
}

bool mfq_planner_next(mfq_planner *planner, mfq_setback setback)
{
    mfq_plan *plan = &planner->plan;
    const mfq_piece *piece = planner->piece;
    const mfq_method *next = piece->methods;
    while (*next++ != plan->method)
        ;
    const bool is_lowest = plan->order <= mfq_max(piece->least_order, MFQ_MIN_ORDER);
    if (piece->may_coarsen &&
        planner->coarsenings < coarsenings_after(setback, plan->method, is_lowest && !*next)) {
        planner->coarsenings++;
        plan->coarsening *= coarsening_step;
        return true;
    }
    while (*next && setback == MFQ_TOO_LARGE &&
           *next < plan->method) /* the later are the smaller */
        next++;
    if (*next) {
        begin_with(planner, *next);
        return true;
    }
    begin_with(planner, *piece->methods);
    plan->order--;
    return setback != MFQ_TOO_LARGE && !is_lowest;
}

void mfq_warn_of_plan(mfq_call *call, const mfq_piece *piece, mfq_plan plan)
{
    if (plan.order == MFQ_GUESS_ORDER)
        mfq_warn(&call->report, MFQ_WARNING_ORDER_LOWERED,
                 "no sound rule of order %d or more was found, so each weight is the measure of "
                 "the part of the domain that is nearest to its node",
                 MFQ_MIN_ORDER);
    else if (plan.order < piece->order)
        mfq_warn(&call->report, MFQ_WARNING_ORDER_LOWERED,
                 "no sound rule of order %d was found on these nodes, so the order is %d",
                 piece->order, plan.order);
    if (plan.coarsening > 1 && call->options.positive)
        mfq_warn(&call->report, MFQ_WARNING_COARSENED,
                 "for positive weights, the equations are %.2f times coarser than usual",
                 plan.coarsening);
    if (plan.method == MFQ_METHOD_BSP && piece->has_slot)
        mfq_warn(
            &call->report, MFQ_WARNING_OTHER_METHOD,
            "the splines of BSP reach across a narrow gap, which costs accuracy; MFD or cells suit "
            "these nodes better");
}
