#include "rule/search.h"

#include "base/fail.h"
#include "base/memory.h"
#include "rule/attempt.h"
#include "rule/plan.h"
#include "rule/tuning.h"

#include <stdio.h>

enum { PLACE_SIZE = 128 };

static double stability_of(const mfq_rule *rule)
{
    return fmax(rule->stability_w, rule->stability_v);
}

static bool is_sound(const mfq_rule *rule)
{
    return rule->x && stability_of(rule) <= sound_stability && rule->self_check <= sound_doubt;
}

static bool is_usable(const mfq_rule *rule)
{
    return stability_of(rule) < collapsed_stability && rule->self_check < worst_doubt / 2;
}

/* Large weights magnify whatever the checks do not see, so they count against a rule twice. */
static double badness(const mfq_rule *rule)
{
    return rule->x ? rule->self_check * stability_of(rule) : INFINITY;
}

static void keep_better(mfq_rule *best, mfq_rule *other)
{
    const bool mends = is_sound(other) && (stability_of(best) > sound_stability ||
                                           other->plan.order == best->plan.order);
    const bool better = !best->x || mends || clear_gain * badness(other) < badness(best);
    mfq_free(better ? best->x : other->x);
    if (better)
        *best = *other;
}

static bool has_negative_weight(const mfq_cloud *cloud, const mfq_rule *rule)
{
    return mfq_tally_weights(cloud->unknowns, rule->x).negative > 0;
}

/* Tries a plan, and keeps its rule if it is the best so far. Sets *setback to what is wrong with
 * the plan, unless the failure is one that no other plan would mend. */
static mfq_status try_plan(mfq_call *call, const mfq_piece *piece, mfq_plan plan, mfq_rule *best,
                           mfq_setback *setback)
{
    mfq_rule rule;
    const mfq_status status = mfq_attempt(call, piece, plan, &rule);
    if (status) {
        *setback = status == MFQ_TOO_FEW_NODES                                      ? MFQ_TOO_SMALL
                   : status == MFQ_MEMORY_LIMIT                                     ? MFQ_TOO_LARGE
                   : status == MFQ_SOLVER_FAILED && plan.method == MFQ_METHOD_CELLS ? MFQ_COLLAPSED
                                                                                    : MFQ_FATAL;
        return status;
    }
    if (call->options.positive && has_negative_weight(piece->survey->cloud, &rule)) {
        mfq_free(rule.x);
        *setback = MFQ_NOT_POSITIVE;
        return mfq_fail(MFQ_NO_RULE,
                        "no positive rule of order %d was found, even with equations %.1f times "
                        "coarser; lower the order, or use more regular nodes",
                        plan.order, plan.coarsening);
    }
    /* Weights that swing in one place fail the local check long before they show in K. */
    const bool swings = stability_of(&rule) > sound_stability || rule.poor_point >= 0;
    *setback = !(stability_of(&rule) < collapsed_stability) ? MFQ_COLLAPSED
               : swings                                     ? MFQ_UNSTABLE
                                                            : MFQ_INACCURATE;
    keep_better(best, &rule);
    return MFQ_OK;
}

/* Tries plan after plan until a rule is sound. If none gives a rule, the last failure stands. */
static mfq_status search(mfq_call *call, const mfq_piece *piece, mfq_rule *best)
{
    mfq_planner planner = mfq_planner_start(piece, call->options.positive);
    for (;;) {
        mfq_setback setback = MFQ_FATAL;
        const mfq_status status = try_plan(call, piece, planner.plan, best, &setback);
        if (setback == MFQ_FATAL)
            return status;
        /* If a lower order was no clear gain on a usable rule, still lower ones will be none. */
        const bool is_futile = !status && setback == MFQ_INACCURATE &&
                               planner.plan.order < best->plan.order && is_usable(best);
        if (is_futile || is_sound(best) || !mfq_planner_next(&planner, setback))
            return best->x ? MFQ_OK : status;
    }
}

/* Where the equations do harm at every order, the first guess alone may be the better rule. */
static mfq_status try_guess(mfq_call *call, const mfq_piece *piece, mfq_rule *best)
{
    if (is_usable(best) || piece->least_order > MFQ_GUESS_ORDER)
        return MFQ_OK;
    mfq_setback setback = MFQ_FATAL;
    const mfq_solver solver = best->solver;
    const mfq_status status =
        try_plan(call, piece, (mfq_plan){best->plan.method, MFQ_GUESS_ORDER, 1}, best, &setback);
    best->solver = solver;
    return status;
}

/* Says where the checks fail, if they show a place. */
static void describe_place(const mfq_cloud *cloud, const mfq_rule *rule, char *text)
{
    *text = '\0';
    if (rule->poor_point >= 0)
        snprintf(text, PLACE_SIZE, ", most of all around %s",
                 mfq_name_of(cloud, mfq_unknown_at(cloud, rule->poor_point)).text);
}

static mfq_status judge(mfq_call *call, const mfq_piece *piece, const mfq_rule *rule)
{
    const double doubt = rule->self_check;
    mfq_trace(&call->job, "choice: the rule of order %d, with errors of %.1e", rule->plan.order,
              doubt);
    char place[PLACE_SIZE];
    describe_place(piece->survey->cloud, rule, place);
    /* No other plan can mend the swings of a prescribed rule, so they are only warned of. */
    mfq_findings found = rule->findings;
    found.local = piece->is_prescribed ? 0 : found.local;
    if (!(mfq_error_found(&found) <= worst_doubt && stability_of(rule) <= worst_stability))
        return mfq_fail(MFQ_NO_RULE,
                        "no rule passed the checks: the best, of order %d, has K = %.3g and errors "
                        "of %.1e%s; check that the boundary nodes and normals enclose the others, "
                        "and that the nodes resolve the shape",
                        rule->plan.order, stability_of(rule), doubt, place);
    if (doubt > sound_doubt)
        mfq_warn(&call->report, MFQ_WARNING_INACCURATE, "the self-check finds errors of %.1e%s",
                 doubt, place);
    if (stability_of(rule) > sound_stability)
        mfq_warn(&call->report, MFQ_WARNING_UNSTABLE,
                 "weights of both signs cancel (K = %.3g), which magnifies noise in the integrand; "
                 "a lower order or more regular nodes would help",
                 stability_of(rule));
    if (rule->at_floor && piece->solver == MFQ_SOLVER_AUTO)
        mfq_warn(&call->report, MFQ_WARNING_SOLVER_FLOOR,
                 "QR %s, so Cholesky's method was used; its errors do not fall much below %.0e",
                 call->team ? "is not distributed" : "would not fit in memory",
                 fmax(rule->residual, rule->findings.smooth));
    mfq_warn_of_plan(call, piece, rule->plan);
    return MFQ_OK;
}

mfq_status mfq_find_rule(mfq_call *call, const mfq_piece *piece, mfq_rule *rule)
{
    *rule = (mfq_rule){0};
    mfq_status status = search(call, piece, rule);
    if (!status)
        status = try_guess(call, piece, rule);
    return status ? status : judge(call, piece, rule);
}
