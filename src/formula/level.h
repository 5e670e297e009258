/* From a condition to its level, as logic.h describes those. Levels are run as total programs. */
#ifndef MFQ_FORMULA_LEVEL_H
#define MFQ_FORMULA_LEVEL_H

#include "formula/terms.h"

/* False if it computes with inequalities, or joins something else, and so has no one meaning. */
bool mfq_is_domain(const mfq_terms *terms, int formula);

/* A term that is no condition holds where it is negative, and a = b where a < b. Nothing holds
 * where it has no value. */
int mfq_level_of_domain(mfq_terms *terms, int domain);

/* Where a condition within a formula is 1, or where it is 0. */
int mfq_level_of_truth(mfq_terms *terms, int condition, bool truth);

#endif
