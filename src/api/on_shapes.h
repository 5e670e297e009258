/* What formulas need of the calls on shapes. */
#ifndef MFQ_API_ON_SHAPES_H
#define MFQ_API_ON_SHAPES_H

#include "adapt/adapt.h"

#include <mfquad/integrals.h>

enum { MFQ_LEAST_MAX_NODES = 20000 };

/* Checks a goal, and fills in its defaults. */
mfq_status mfq_read_goal(const mfq_goal *given, mfq_goal *goal);

/* mfq_integrate_shape(), which also looks at some points of the shape that may be peaks. */
mfq_status mfq_integrate_near(const mfq_shape *shape, mfq_integrand integrand, void *context,
                              mfq_hints hints, const mfq_goal *goal, const mfq_options *options,
                              mfq_estimate *result);

#endif
