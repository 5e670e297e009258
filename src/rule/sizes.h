/* Which of all rules that meet the equations is taken: the one that is nearest to a first guess,
 * with each change measured in the size of its unknown. */
#ifndef MFQ_RULE_SIZES_H
#define MFQ_RULE_SIZES_H

#include "rule/attempt.h"

/* Sets piece->size and piece->guess. */
void mfq_size_by_spacing(mfq_piece *piece);

/* Replaces them for a variant that asks for the least weighted norm. */
void mfq_size_by_lambdas(const mfq_variants *variants, mfq_piece *piece);

#endif
