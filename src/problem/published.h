/* A domain with variants: the paper's equations as they were asked for, with none of our additions
 * and no second attempt. */
#ifndef MFQ_PROBLEM_PUBLISHED_H
#define MFQ_PROBLEM_PUBLISHED_H

#include "problem/problem.h"

extern const mfq_problem mfq_published_problem;

/* Whether the variants speak of X or of stencils, of their own scale rows, or of anything at all
 * but a known boundary rule. */
bool mfq_varies_mfd(const mfq_variants *variants);
bool mfq_varies_scale(const mfq_variants *variants);
bool mfq_varies_method(const mfq_variants *variants);

/* Changes a domain's piece as the call's variants ask. */
void mfq_apply_variants(mfq_call *call, mfq_piece *piece);

#endif
