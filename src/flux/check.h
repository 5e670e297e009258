/* What can be said of a rule without knowing any integral. */
#ifndef MFQ_FLUX_CHECK_H
#define MFQ_FLUX_CHECK_H

#include "scheme/operator.h"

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

/* The relative error of the identity on smooth fields that no scheme reproduces. x has the weight
 * of each of the cloud's unknowns. */
double mfq_identity_error(const mfq_survey *survey, const mfq_operator *identity, const double *x);

#endif
