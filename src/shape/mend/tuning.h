/* The tolerances within which a flawed mesh or polygon is mended. */
#ifndef MFQ_SHAPE_MEND_TUNING_H
#define MFQ_SHAPE_MEND_TUNING_H

#include "base/space.h"
#include "base/tuning.h"

/* Shares of a shape's size. Two bodies touch within six_digits, but the sides of one body's thin
 * wall or crack stay apart down to single precision. */
MFQ_TUNED(sides_touch, 1e-7);
/* Separate sheets, whose curved borders were cut differently, are sewn across this. */
MFQ_TUNED(widest_seam, 1e-3);
/* Facets that are flush are parallel to this cosine. */
MFQ_TUNED(flush_cosine, 0.99);

/* Shares of the mended boundary. A cap of this size on a ball leaves 1e-3 of the volume in doubt.
 * More than this inside out is no shallow crossing, but vertices out of order. */
MFQ_TUNED(largest_caps, 0.02);
MFQ_TUNED(most_inside_out, 0.1);

/* A share of the size as a length. Far from the origin, rounding grows with the coordinates, but a
 * tolerance grows only tenfold unless it is close to rounding itself. */
static inline double mfq_tolerance(const mfq_bounds *bounds, double share)
{
    const double diameter = bounds_diameter(bounds);
    const double far = bounds_reach(bounds);
    return fmax(share * fmin(fmax(diameter, far), 10 * diameter), rounding * far);
}

#endif
