/* Small dense algebra, by LAPACK. Nothing here allocates, so threads may call it. */
#ifndef MFQ_BASE_DENSE_H
#define MFQ_BASE_DENSE_H

#include <stdint.h>

/* The principal axes of `count` points that lie `stride` numbers apart, the widest first. Writes
 * a unit vector to each row of `axes`, and the sum of the squared offsets along it. */
void mfq_principal_axes(int dim, int64_t count, const double *points, int64_t stride, double *axes,
                        double *spread2);

#endif
