/* What can be said of a rule without knowing any integral, and the self-check that sums it up:
 *
 *   self-check = L (max(smooth, 2 wide) + 2 max(discord, local) + scale),  L = max(1, 5 - order).
 *
 * The 2 is for integrands that are harder than the checks' fields, and L for the errors that low
 * orders make at edges, which smooth fields barely show. */
#ifndef MFQ_CHECK_FINDINGS_H
#define MFQ_CHECK_FINDINGS_H

#include <math.h>
#include <stdint.h>

/* Relative errors. Each kind of rule finds those that it can, and leaves the rest at zero. */
typedef struct mfq_findings {
    double smooth; /* on smooth fields that no scheme reproduces */
    double wide;   /* of w alone, on fields as wide as the domain */
    double local;  /* in the worst region, at the size of its spacing */
    double
        discord; /* with the measures of the tiles and the Voronoi cells, beyond their own errors */
    double scale; /* the uncertainty in the size of all weights, and in the boundary's place */
} mfq_findings;

double mfq_self_check(const mfq_findings *findings, int order);

/* The same sum without those factors. It decides on a refusal, and is the self-check of meshes and
 * hats, whose findings are those of an ordinary integrand already. */
double mfq_error_found(const mfq_findings *findings);

typedef struct mfq_tally {
    double sum, absolute_sum;
    int64_t negative;
} mfq_tally;

mfq_tally mfq_tally_weights(int64_t count, const double *weights);

/* The stability constant K: 1 for positive weights, and infinite if their sum is not positive. */
static inline double mfq_stability(mfq_tally tally)
{
    if (tally.absolute_sum == 0)
        return 1;
    return tally.sum > 0 ? tally.absolute_sum / tally.sum : INFINITY;
}

#endif
