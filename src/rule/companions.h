/* Companion rules. The equations leave many weights free, and the error of a rule is much like a
 * random draw from the errors of all that solve them. A companion is the rule plus a random
 * solution of A x = 0 of about its size, so the spread of companions measures the error. */
#ifndef MFQ_RULE_COMPANIONS_H
#define MFQ_RULE_COMPANIONS_H

#include "survey/survey.h"

/* Writes `count` random vectors behind the rule x, which was made of `guess`. They are the same in
 * each call, and become null rules once they are projected. */
void mfq_draw_noise(const mfq_survey *survey, const double *guess, int count, double *x);

/* Turns the `count` null rules that follow the rule x into its companions, with `share` of each. */
void mfq_make_companions(const mfq_survey *survey, int count, double share, double *x);

/* Writes 2 + count sums, which add up over parts of the nodes: the integral, that of its size, and
 * what each companion adds. */
mfq_status mfq_sum_with_rules(int64_t n, const double *values, const double *weights, int count,
                              const double *companions, double *sums);
double mfq_error_of_sums(int count, const double *sums);

#endif
