/* The error estimate of an integral Q f, from the companions Q_r of its rule:
 *
 *   estimate = 8 rms(Q_r f - Q f) + 4 epsilon |Q| |f|.
 *
 * A companion differs from the rule by a random null rule, for the local error, and by the errors
 * that many places share, such as the boundary's, with changing signs. The last term is rounding.
 */
#ifndef MFQ_CHECK_ESTIMATE_H
#define MFQ_CHECK_ESTIMATE_H

#include <mfquad/weights.h>

/* Writes 2 + count sums, which add up over parts of the nodes: the integral, that of its size, and
 * what each companion adds. */
mfq_status mfq_sum_with_rules(int64_t n, const double *values, const double *weights, int count,
                              const double *companions, double *sums);
double mfq_error_of_sums(int count, const double *sums);

#endif
