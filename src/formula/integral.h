/* The integral of a formula over a shape, to a tolerance. If the shape is a formula's too, the
 * integrand's jumps and kinks cut it into pieces on which that is smooth. */
#ifndef MFQ_FORMULA_INTEGRAL_H
#define MFQ_FORMULA_INTEGRAL_H

#include "formula/terms.h"

#include <mfquad/integrals.h>

/* `level` is the shape's term, or -1 if it has none. The rest is as for mfq_integrate_shape(). */
mfq_status mfq_integrate_formula(mfq_terms *terms, int integrand, const mfq_shape *shape, int level,
                                 const mfq_goal *goal, const mfq_options *options,
                                 mfq_estimate *result);

#endif
