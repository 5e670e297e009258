/* The error estimate of an integral Q f, from the companions Q_r of its rule:
 *
 *   estimate = 7.5 s (1 + s / (s + 0.03 S)) + 4 epsilon S,   s = rms(Q_r f - Q f),   S = |Q| |f|.
 *
 * A companion differs from the rule by a random null rule, for the local error, and by the errors
 * that many places share, such as the boundary's, with changing signs. The bracket doubles the
 * estimate where the nodes do not resolve f, and the last term is rounding. */
#ifndef MFQ_CHECK_ESTIMATE_H
#define MFQ_CHECK_ESTIMATE_H

#include <mfquad/weights.h>

/* Writes 2 + count sums, which add up over parts of the nodes: the integral, that of its size, and
 * what each companion adds. */
mfq_status mfq_sum_with_rules(int64_t n, const double *values, const double *weights, int count,
                              const double *companions, double *sums);
double mfq_error_of_sums(int count, const double *sums);

#endif
