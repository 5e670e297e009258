#include "rule/pulls.h"

#include "base/fail.h"
#include "base/memory.h"
#include "flux/tuning.h"
#include "rule/solving.h"
#include "rule/tuning.h"

#include <lapacke.h>
#include <string.h>

/* Each pull takes a vector of all unknowns. Further constraints share one, in more rounds. */
enum { MOST_PULLS = 12, MOST_ROUNDS = 4 };

/* A constraint, and its multiplier: the part that it has had in all pulls so far. */
typedef struct hold {
    mfq_constraint constraint;
    double multiplier, residual;
    int pull; /* in this round, or -1 */
    double share;
} hold;

typedef struct puller {
    const mfq_survey *survey;
    int64_t count;
    hold *holds;
    double tolerance; /* a miss, for each unit of a constraint's area, that no rule would feel */
    int pulls;
} puller;

/* Gives a pull to each constraint that the rule misses, and to those that it has missed before.
 * Returns the sum of the misses. */
static double choose_pulls(puller *p, const double *x)
{
#pragma omp parallel for schedule(dynamic)
    for (hold *h = p->holds; h < p->holds + p->count; h++)
        h->residual = mfq_constraint_residual(p->survey, h->constraint, x) +
                      h->constraint.slack * h->constraint.slack * h->multiplier;
    int64_t taken = 0;
    double missed = 0;
    for (hold *h = p->holds; h < p->holds + p->count; h++) {
        const bool is_missed = fabs(h->residual) > agreeing_scatters * h->constraint.error +
                                                       p->tolerance * h->constraint.field->area;
        missed += is_missed * fabs(h->residual);
        h->pull = is_missed || (h->multiplier != 0 && h->residual != 0)
                      ? (int)(taken++ % MOST_PULLS)
                      : -1;
        h->share = h->residual / h->constraint.field->area;
    }
    p->pulls = (int)mfq_min(taken, MOST_PULLS);
    return missed;
}

/* Writes each pull's row times each of `count` vectors, to a matrix by columns. */
static void apply_pulls(const puller *p, int count, const double *x, double *product)
{
    memset(product, 0, (size_t)(count * p->pulls) * sizeof *product);
#pragma omp parallel for schedule(dynamic)
    for (int i = 0; i < count; i++)
        for (const hold *h = p->holds; h < p->holds + p->count; h++)
            if (h->pull >= 0)
                product[i * p->pulls + h->pull] +=
                    h->share * mfq_constraint_residual(p->survey, h->constraint,
                                                       x + i * p->survey->cloud->unknowns);
}

static mfq_status pull(puller *p, mfq_responder scheme, double *x)
{
    const int64_t unknowns = p->survey->cloud->unknowns;
    double *z = mfq_calloc(p->pulls * unknowns, sizeof *z);
    if (!z)
        return mfq_out_of_memory("imposing the constraints");
    for (const hold *h = p->holds; h < p->holds + p->count; h++)
        if (h->pull >= 0)
            mfq_add_constraint_row(p->survey, h->constraint, h->share, z + h->pull * unknowns);
    const mfq_status status = scheme.respond(scheme.context, p->pulls, z);
    double gram[MOST_PULLS * MOST_PULLS], amount[MOST_PULLS];
    apply_pulls(p, p->pulls, z, gram);
    apply_pulls(p, 1, x, amount);
    for (const hold *h = p->holds; h < p->holds + p->count; h++)
        if (h->pull >= 0) {
            const double yield = h->share * h->constraint.slack * h->constraint.slack;
            gram[h->pull * (p->pulls + 1)] += yield * h->share;
            amount[h->pull] += yield * h->multiplier;
        }
    for (int j = 0; j < p->pulls; j++)
        gram[j * (p->pulls + 1)] *= 1 + pull_ridge;
    /* Pulls that cannot be told apart leave the rule as it is, and its drift counts against it. */
    if (!status &&
        !LAPACKE_dposv_work(LAPACK_COL_MAJOR, 'U', p->pulls, 1, gram, p->pulls, amount, p->pulls)) {
        for (int i = 0; i < p->pulls; i++)
            for (int64_t u = 0; u < unknowns; u++)
                x[u] -= amount[i] * z[i * unknowns + u];
        for (hold *h = p->holds; h < p->holds + p->count; h++)
            h->multiplier -= h->pull >= 0 ? amount[h->pull] * h->share : 0;
    }
    mfq_free(z);
    return status;
}

mfq_status mfq_impose_constraints(const mfq_piece *piece, mfq_responder scheme, mfq_job *job,
                                  mfq_rule *rule)
{
    int64_t length = 0;
    puller p = {.survey = piece->survey,
                .count = mfq_constraint_equations(&piece->constraints, &length)};
    p.tolerance = fmax(sqrt(rounding), mfq_ordinary_error(piece->survey, rule->plan));
    p.holds = mfq_calloc(p.count, sizeof *p.holds);
    mfq_status status = p.holds ? MFQ_OK : mfq_out_of_memory("imposing the constraints");
    for (int64_t i = 0; i < p.count && !status; i++)
        p.holds[i].constraint = mfq_constraint_of(&piece->constraints, i);
    for (int round = 0; round < MOST_ROUNDS && !status; round++) {
        const double missed = choose_pulls(&p, rule->x);
        if (missed == 0 || p.pulls == 0) /* a residual may be NaN */
            break;
        const double drift = missed / mfq_tally_weights(piece->survey->cloud->faces, rule->x).sum;
        rule->drift = fmax(rule->drift, drift);
        mfq_trace(job, "  constraints: missed by %.1e, %d pulls", drift, p.pulls);
        status = pull(&p, scheme, rule->x);
    }
    mfq_free(p.holds);
    return status;
}
