/* Small dense algebra. Nothing here allocates, so threads may call it. */
#ifndef MFQ_BASE_DENSE_H
#define MFQ_BASE_DENSE_H

#include <stdint.h>

/* Of a symmetric matrix of at most MFQ_MAX_DIM rows, which is overwritten. Writes the eigenvalues
 * from the greatest down, and a unit vector for each to the rows of `vectors`. */
void mfq_eigenvectors(int dim, double *matrix, double *vectors, double *values);

/* The principal axes of `count` points that lie `stride` numbers apart, the widest first. Writes
 * a unit vector to each row of `axes`, and the sum of the squared offsets along it. */
void mfq_principal_axes(int dim, int64_t count, const double *points, int64_t stride, double *axes,
                        double *spread2);

#endif
