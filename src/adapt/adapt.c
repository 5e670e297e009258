#include "adapt/adapt.h"

#include "adapt/refine.h"
#include "adapt/tuning.h"
#include "base/fail.h"
#include "base/sum.h"
#include "cut/tuning.h"

#include <stdlib.h>

typedef struct tally {
    double integral, magnitude, roundoff;
    double frailty;             /* the doubt for each unit of accuracy; large in a thin shape */
    double squares, sum, doubt; /* of the errors; the squares in units of the magnitude */
} tally;

typedef struct ranked {
    double error;
    int64_t leaf;
} ranked;

static double error_of(const tally *t)
{
    return random_errors * t->magnitude * sqrt(fmax(0, t->squares)) + like_errors * t->sum +
           t->doubt;
}

static void count_errors(const mfq_leaf *leaf, double sign, tally *t)
{
    t->squares += t->magnitude > 0 ? sign * mfq_power(leaf->fit.error / t->magnitude, 2) : 0;
    t->sum += sign * leaf->fit.error;
    t->doubt += sign * leaf->doubt;
}

static tally add_up(const mfq_tree *tree)
{
    tally t = {0};
    mfq_sum integral = {0};
    for (const mfq_leaf *leaf = tree->items; leaf < tree->items + tree->count; leaf++)
        if (leaf->model) {
            mfq_add(&integral, leaf->fit.integral);
            t.magnitude += leaf->fit.magnitude;
            t.roundoff += leaf->roundoff;
            t.frailty += leaf->doubt / leaf->accuracy;
        }
    for (const mfq_leaf *leaf = tree->items; leaf < tree->items + tree->count; leaf++)
        if (leaf->model)
            count_errors(leaf, 1, &t);
    t.integral = mfq_total(integral);
    return t;
}

static double wanted_of(const mfq_goal *goal, const tally *t)
{
    const double wanted = fmax(goal->tolerance * fabs(t->integral), goal->absolute_tolerance);
    return fabs(t->integral) > zero_share * t->magnitude ? wanted
                                                         : fmax(wanted, zero_share * t->magnitude);
}

/* Each digit pays for a higher degree. A low one would spread too few first nodes, and in space the
 * fits of the highest take longer than they save. */
static int degree_for(int dim, double tolerance)
{
    return (int)fmin(MFQ_BASIS_DEGREE - (dim > 2),
                     fmax(6, round((dim > 2 ? 0 : 2) - log10(tolerance))));
}

static int line_points_for(int dim, int degree)
{
    return dim == 2 || degree > 6 ? 9 : 7;
}

static int worst_first(const void *a, const void *b)
{
    const ranked *first = a, *second = b;
    return first->error != second->error
               ? (first->error < second->error ? 1 : -1)
               : (first->leaf > second->leaf) - (first->leaf < second->leaf);
}

static void aim_at_longest(mfq_leaf *leaf)
{
    leaf->fit.axis = bounds_longest_axis(&leaf->box);
}

/* A box whose error is the shape's own gains by any halving. None is halved into rounding. */
static bool aim(const mfq_shape *shape, mfq_leaf *leaf)
{
    const mfq_bounds *box = &leaf->box;
    const double least = 100 * nudge_grains * DBL_EPSILON * bounds_reach(&shape->bounds);
    if (leaf->doubt > leaf->fit.error || bounds_extent(box, leaf->fit.axis) < least)
        aim_at_longest(leaf);
    return bounds_extent(box, leaf->fit.axis) >= least;
}

/* Halves the worst leaves, until the others alone would meet the target. */
static mfq_status refine_worst(mfq_refiner *r, const mfq_goal *goal, tally rest, double target)
{
    ranked *list = mfq_alloc(r->tree.count, sizeof *list);
    if (!list)
        return mfq_out_of_memory("integrating");
    int64_t count = 0, next = 0;
    for (int64_t i = 0; i < r->tree.count; i++)
        if (r->tree.items[i].model)
            list[count++] = (ranked){r->tree.items[i].fit.error + r->tree.items[i].doubt, i};
    qsort(list, (size_t)count, sizeof *list, worst_first);
    mfq_status status = MFQ_OK;
    for (int size = 1; size > 0 && !status;) {
        const int64_t affordable = (goal->max_nodes - r->samples.known) / (2 * r->most_nodes);
        int64_t batch[MFQ_LEAVES_AT_ONCE];
        for (size = 0;
             size < mfq_min(MFQ_LEAVES_AT_ONCE, affordable) && next < count &&
             list[next].error >= round_share * list->error && error_of(&rest) > 0.8 * target &&
             aim(r->shape, r->tree.items + list[next].leaf);
             next++) {
            batch[size++] = list[next].leaf;
            count_errors(r->tree.items + list[next].leaf, -1, &rest);
        }
        if (next == 0 && affordable < 1)
            status =
                mfq_fail(MFQ_NOT_CONVERGED, "allow more than %" PRId64 " nodes", goal->max_nodes);
        else if (next == 0)
            status = mfq_fail(
                MFQ_NOT_CONVERGED,
                "the integrand cannot be resolved near %s, where it is too singular for the digits "
                "of a double, "
                "or not integrable",
                point_text(r->shape->dim, bounds_centre(&r->tree.items[list->leaf].box)).text);
        else
            status = mfq_refine(r, size, batch);
    }
    mfq_free(list);
    return status;
}

/* The root's margins are uneven, so that no face of a box is a plane that the user would name. */
static mfq_status plant(mfq_refiner *r)
{
    const mfq_bounds uneven = {{{-1.0141, -1.0273, -1.0087}}, {{1.0319, 1.0062, 1.0224}}};
    const mfq_bounds *own = &r->shape->bounds;
    const mfq_leaf root = {.box = {bounds_at(own, uneven.lower), bounds_at(own, uneven.upper)}};
    bool fits = mfq_list_push(r->tree, root);
    const int64_t last = (INT64_C(2) << r->shape->dim) - 1;
    int64_t batch[MFQ_LEAVES_AT_ONCE];
    for (int64_t i = 0; i <= 2 * last && fits; i++) {
        aim_at_longest(r->tree.items + i);
        if (i < last)
            fits = mfq_split_leaf(&r->tree, i);
        else
            batch[i - last] = i;
    }
    return fits ? mfq_refine(r, (int)last + 1, batch) : mfq_out_of_memory("integrating");
}

/* All boxes are halved in their turn: up to the least nodes that the goal asks for, and while all
 * values are 0, since nothing then tells where to look. */
static mfq_status search_blindly(mfq_refiner *r, const mfq_goal *goal)
{
    r->keenness = fmax(1, (double)goal->min_nodes / (double)r->samples.known);
    mfq_status status = MFQ_OK;
    for (int64_t next = 0, size = 1; size > 0 && !status;) {
        const bool is_blank =
            (double)r->samples.known < searching_nodes && add_up(&r->tree).magnitude == 0;
        const int64_t wanted = is_blank ? 1 : goal->min_nodes - r->samples.known;
        int64_t batch[MFQ_LEAVES_AT_ONCE];
        for (size = 0;
             size < MFQ_LEAVES_AT_ONCE && size * r->most_nodes < wanted && next < r->tree.count;
             next++)
            if (r->tree.items[next].model) {
                aim_at_longest(r->tree.items + next);
                batch[size++] = next;
            }
        status = mfq_refine(r, (int)size, batch);
    }
    return status;
}

static double accuracy_for(double share)
{
    return fmax(long_rounding / 10, fmin(1e-6, share_for_cutting * share));
}

/* No more is sought than the rounding of the shape's coordinates allows. */
static mfq_status converge(mfq_refiner *r, const mfq_goal *goal, mfq_estimate *result)
{
    mfq_status status = MFQ_OK;
    for (double first = 0; !status;) {
        const tally t = add_up(&r->tree);
        const double error = error_of(&t), target = wanted_of(goal, &t),
                     sought = fmax(fmax(target - t.roundoff, t.roundoff / 2),
                                   finest_error * t.magnitude);
        *result = (mfq_estimate){sizeof *result, t.integral, error + t.roundoff, r->samples.known};
        mfq_trace(r->job, "%" PRId64 " nodes: %.15g, with an error of %.1e", r->samples.known,
                  t.integral, result->error);
        if (!isfinite(error))
            return mfq_fail(MFQ_INVALID_ARGUMENT, "the integrand is too large; scale it down");
        if (result->error <= target)
            return mfq_job_reach(r->job, 1);
        first = fmax(first, error);
        status = error <= sought
                     ? mfq_fail(MFQ_NOT_CONVERGED,
                                t.roundoff > sought
                                    ? "that is the rounding of the shape's coordinates; "
                                      "move it to the origin, or give a larger tolerance"
                                    : "the digits of a double allow no more; give a larger "
                                      "or an absolute tolerance")
                     : mfq_job_reach(r->job, 0.99 * log(first / error) / log(first / sought));
        if (!status)
            status = mfq_demand_accuracy(
                r, accuracy_for(fmax(sought, error / 100) / fmax(t.magnitude, t.frailty)));
        if (!status)
            status = refine_worst(r, goal, t, sought);
        if (status == MFQ_NOT_CONVERGED)
            mfq_set_message("the error is about %.1e, where %.1e is wanted; %s", result->error,
                            target, mfq_last_error());
    }
    return status;
}

mfq_status mfq_adapt(const mfq_shape *shape, mfq_integrand integrand, void *context,
                     mfq_hints hints, const mfq_goal *goal, int order, mfq_job *job,
                     mfq_estimate *result)
{
    const int degree = order ? order - 1 : degree_for(shape->dim, goal->tolerance);
    const double ridge = fmax(finest_error, lesser_error * fmin(1e-5, goal->tolerance));
    mfq_refiner r = {
        shape,
        {shape->dim, integrand, context, .where = goal->over_boundary ? "boundary" : "domain"},
        goal->over_boundary ? MFQ_CUT_BOUNDARY : MFQ_CUT_DOMAIN,
        mfq_fitter_of(shape->dim, degree, ridge),
        .job = job,
        .keenness = 1};
    mfq_status status = mfq_refiner_start(&r, line_points_for(shape->dim, degree));
    if (!status)
        status = mfq_demand_accuracy(&r, accuracy_for(goal->tolerance));
    if (!status)
        status = plant(&r);
    if (!status && r.samples.known == 0)
        status = mfq_fail(MFQ_INVALID_SHAPE, "the shape is empty, or too small for its box");
    if (!status)
        status = mfq_take_hints(&r, hints.count, hints.at);
    if (!status)
        status = search_blindly(&r, goal);
    if (!status)
        status = converge(&r, goal, result);
    mfq_refiner_free(&r);
    return status;
}
