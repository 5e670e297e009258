/* Products of Legendre's polynomials on a box, up to a total degree, the lowest first. */
#ifndef MFQ_CUT_BASIS_H
#define MFQ_CUT_BASIS_H

#include "base/space.h"

enum { MFQ_BASIS_DEGREE = 9, MFQ_BASIS_SIZE = 220 }; /* at most, and in space */

typedef struct mfq_basis {
    int dim, degree, count;
    uint8_t power[MFQ_BASIS_SIZE][3];
} mfq_basis;

mfq_basis mfq_basis_of(int dim, int degree);

/* Writes their values at x, `stride` numbers apart. */
void mfq_basis_at(const mfq_basis *basis, const mfq_bounds *box, mfq_xyz x, int64_t stride,
                  double *values);

/* These add `weight` times their values at x; their integrals along an axis, from the coordinate
 * `from` to x; and their integrals over a part of the box. */
void mfq_add_point_moments(const mfq_basis *basis, const mfq_bounds *box, mfq_xyz x, double weight,
                           double *moments);
void mfq_add_stalk_moments(const mfq_basis *basis, const mfq_bounds *box, int axis, double from,
                           mfq_xyz x, double weight, double *moments);
void mfq_add_part_moments(const mfq_basis *basis, const mfq_bounds *box, const mfq_bounds *part,
                          double *moments);

#endif
