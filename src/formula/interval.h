/* Bounds of a formula over a box, by interval arithmetic.
 *
 * Rounding is not directed: whoever asks widens the box by more than that. A function is bounded
 * over the arguments for which it has a value. */
#ifndef MFQ_FORMULA_INTERVAL_H
#define MFQ_FORMULA_INTERVAL_H

#include "formula/program.h"

typedef struct mfq_interval {
    double low, high;
} mfq_interval;

/* Writes the bounds of each term, and returns those of the last. */
mfq_interval mfq_bound_terms(const mfq_program *program, const mfq_bounds *box,
                             mfq_interval *of_term);
mfq_interval mfq_bound(const mfq_program *program, const mfq_bounds *box);

/* Whether no term can have a feature that fits between a few values in the box. */
bool mfq_is_resolved(const mfq_program *program, const mfq_bounds *box);

#endif
