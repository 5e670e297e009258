#include "formula/integral.h"

#include "adapt/tuning.h"
#include "api/on_shapes.h"
#include "base/fail.h"
#include "formula/extent.h"
#include "formula/logic.h"
#include "formula/peaks.h"
#include "formula/smooth.h"
#include "shape/shape.h"

enum { MOST_CUTS = 6, MOST_PIECES = 1 << MOST_CUTS };

typedef struct piece {
    mfq_program integrand;
    int dim;
    mfq_domain domain;
    mfq_shape *own;
    const mfq_shape *shape; /* that, or the whole one */
    mfq_places peaks;
} piece;

typedef struct task {
    mfq_terms *terms;
    const mfq_shape *shape;
    mfq_goal goal;
    const mfq_options *options;
    int count;
    piece piece[MOST_PIECES];
} task;

static int evaluate(void *context, int64_t count, const double *x, double *values)
{
    const piece *p = context;
    mfq_values_at(&p->integrand, count, x, p->dim, values);
    return 0;
}

/* With no level, the piece is the whole shape. */
static mfq_status add_piece(task *t, int integrand, int level, const mfq_bounds *box)
{
    piece *p = t->piece + t->count++;
    p->dim = t->shape->dim;
    mfq_status status = mfq_program_create(t->terms->term, integrand, false, &p->integrand);
    if (!status && level >= 0 && !(status = mfq_domain_create(t->terms, level, p->dim, &p->domain)))
        status = mfq_shape_of_domain(&p->domain, box, &p->own);
    p->shape = p->own ? p->own : t->shape;
    return status ? status
                  : mfq_find_peaks(&p->integrand, p->shape, t->goal.over_boundary, &p->peaks);
}

static mfq_status extent_of(const task *t, int level, const mfq_bounds *box, mfq_extent *extent)
{
    mfq_domain domain = {0};
    mfq_status status = mfq_domain_create(t->terms, level, t->shape->dim, &domain);
    if (!status)
        status = mfq_find_extent(&domain, box, 1.0 / MOST_PIECES, extent);
    mfq_domain_free(&domain);
    return status;
}

/* A case that is neither found nor excluded is left to the integration, uncut. */
static mfq_status cut(task *t, int integrand, int level, const mfq_bounds *box, int cuts)
{
    mfq_cases cases;
    if (cuts > 0 && integrand == mfq_number(t->terms, 0))
        return MFQ_OK;
    bool is_cut = level >= 0 && !t->goal.over_boundary && cuts < MOST_CUTS &&
                  t->terms->count < MFQ_MOST_FORMULA_TERMS / 4 &&
                  mfq_find_cases(t->terms, integrand, &cases);
    mfq_extent extent[2] = {{0}, {0}};
    int part[2] = {0};
    mfq_status status = MFQ_OK;
    for (int k = 0; k < 2 && is_cut && !status; k++) {
        part[k] = both(t->terms, level, k ? mfq_negated(t->terms, cases.level) : cases.level);
        status = extent_of(t, part[k], box, extent + k);
        is_cut = extent[k].has_point || extent[k].is_proved;
    }
    if (!is_cut || status)
        return status ? status : add_piece(t, integrand, cuts > 0 ? level : -1, box);
    for (int k = 0; k < 2 && !status; k++)
        if (extent[k].has_point && !extent[!k].has_point)
            status = cut(t, cases.formula[k], level, box, cuts);
        else if (extent[k].has_point)
            status = cut(t, cases.formula[k], part[k], extent[k].is_proved ? &extent[k].box : box,
                         cuts + 1);
    return status;
}

/* Each piece gets the relative tolerance, and its share of the rest. Writes the sum of the sizes of
 * their integrals too. */
static mfq_status add_up(task *t, double tolerance, mfq_estimate *sum, double *size)
{
    mfq_status missed = MFQ_OK;
    sum->integral = sum->error = *size = 0;
    for (piece *p = t->piece; p < t->piece + t->count; p++) {
        mfq_goal goal = t->goal;
        goal.tolerance = tolerance;
        goal.absolute_tolerance /= t->count;
        goal.min_nodes /= t->count;
        goal.max_nodes =
            mfq_max(goal.max_nodes - sum->nodes, mfq_max(MFQ_LEAST_MAX_NODES, 2 * goal.min_nodes));
        mfq_estimate own = MFQ_ESTIMATE_INIT;
        const mfq_status status =
            mfq_integrate_near(p->shape, evaluate, p, (mfq_hints){p->peaks.count, p->peaks.items},
                               &goal, t->options, &own);
        if (status && status != MFQ_NOT_CONVERGED)
            return status;
        missed = status ? status : missed;
        sum->integral += own.integral;
        sum->error += own.error;
        sum->nodes += own.nodes;
        *size += fabs(own.integral);
    }
    return missed;
}

static bool is_met(const mfq_goal *goal, const mfq_estimate *sum)
{
    return sum->error <= fmax(goal->tolerance * fabs(sum->integral), goal->absolute_tolerance);
}

/* Pieces that cancel are integrated again, more closely. */
static mfq_status integrate(task *t, mfq_estimate *sum)
{
    double size = 0;
    mfq_status status = add_up(t, t->goal.tolerance, sum, &size);
    if (t->count > 1 && !status && !is_met(&t->goal, sum) && size > 0) {
        const double wanted =
            fmax(t->goal.tolerance * fabs(sum->integral), t->goal.absolute_tolerance);
        status = add_up(t, fmin(t->goal.tolerance / 2, fmax(zero_share, wanted / (2 * size))), sum,
                        &size);
        if (!status && !is_met(&t->goal, sum) && fabs(sum->integral) > sum->error)
            status = mfq_fail(MFQ_NOT_CONVERGED,
                              "the error is about %.1e, which misses the tolerance; the "
                              "integrand's parts cancel, so give an absolute tolerance",
                              sum->error);
    }
    return status == MFQ_NOT_CONVERGED && t->count > 1 && is_met(&t->goal, sum) ? MFQ_OK : status;
}

mfq_status mfq_integrate_formula(mfq_terms *terms, int integrand, const mfq_shape *shape, int level,
                                 const mfq_goal *goal, const mfq_options *options,
                                 mfq_estimate *result)
{
    task t = {terms, shape, .options = options};
    mfq_status status = mfq_read_goal(goal, &t.goal);
    if (!status)
        status = cut(&t, integrand, level, &shape->bounds, 0);
    if (!status)
        status = integrate(&t, result);
    for (piece *p = t.piece; p < t.piece + t.count; p++) {
        mfq_shape_destroy(p->own);
        mfq_domain_free(&p->domain);
        MFQ_FREE_ALL(p->integrand.term, p->peaks.items);
    }
    return status;
}
