/* Nodes lie in layers because the integrand varies across them, faster than any equation resolves.
 * So there a rule keeps only the smooth part of its difference from the first guess: under each
 * function of a smooth partition of unity, the least change with the same moments. */
#ifndef MFQ_RULE_CALM_H
#define MFQ_RULE_CALM_H

#include "rule/piece.h"

/* Changes w alike in all the rules x, which are in the cloud's units. */
mfq_status mfq_calm_layers(const mfq_piece *piece, int order, int rules, mfq_job *job, double *x);

#endif
