/* Formulas without their kinks, jumps and singular points. */
#ifndef MFQ_FORMULA_SMOOTH_H
#define MFQ_FORMULA_SMOOTH_H

#include "formula/terms.h"

/* A level with the same signs whose sides are smooth: kinks and jumps are taken apart into their
 * cases, and roots, logarithms and poles are solved for. */
int mfq_smoothed_level(mfq_terms *terms, int level);

/* A formula with a kink or a jump, as two: one where `level` is negative, and one elsewhere. */
typedef struct mfq_cases {
    int level, formula[2];
} mfq_cases;

/* At the first such term. False if there is none. */
bool mfq_find_cases(mfq_terms *terms, int formula, mfq_cases *cases);

#endif
