/* Companion rules. The equations leave many weights free, and the error of a rule is much like a
 * random draw from the errors of all that solve them. A companion is the rule plus a random
 * solution of A x = 0 of about its size, so the spread of companions measures the error. */
#ifndef MFQ_RULE_COMPANIONS_H
#define MFQ_RULE_COMPANIONS_H

#include "solve/projection.h"
#include "survey/survey.h"

/* Writes `count` random solutions of A x = 0 behind the rule x, which the projector made of
 * `guess`. They are the same in each call. Without a projector there are no equations. */
mfq_status mfq_draw_null_rules(mfq_projector *projector, const mfq_survey *survey,
                               const double *guess, int count, double *x);

/* Turns the `count` null rules that follow the rule x into its companions. */
void mfq_make_companions(int64_t unknowns, int count, mfq_method method, double *x);

#endif
