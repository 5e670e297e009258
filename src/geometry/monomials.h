/* Monomials on a list of points: their weighted sums, and polynomials' values.
 *
 * A table of moments or coefficients is indexed by codes. The code of a product of monomials is the
 * sum of their codes, so a Gram matrix can be read from the moments of twice its degree. */
#ifndef MFQ_GEOMETRY_MONOMIALS_H
#define MFQ_GEOMETRY_MONOMIALS_H

#include "base/lanes.h"
#include "base/space.h"

enum {
    MFQ_MOST_DEGREE = 11,
    MFQ_MOST_MONOMIALS = 364, /* of that degree in space */
    MFQ_STRIP = 4 * MFQ_LANES /* lists of points are padded with zeros to a multiple of this */
};

/* Those up to a degree, the lowest first. */
typedef struct mfq_monomials {
    int dim, degree, count;
    int stride[3], table_size;      /* of the codes, with room for twice the degree */
    int first[MFQ_MOST_DEGREE + 2]; /* of each degree */
    int code[MFQ_MOST_MONOMIALS];
    uint8_t power[MFQ_MOST_MONOMIALS][3];
    int16_t lower[MFQ_MOST_MONOMIALS][3]; /* the one with a power less along each axis, or -1 */
    double norm2[MFQ_MOST_MONOMIALS]; /* factors that make a degree's squares blind to rotations */
} mfq_monomials;

void mfq_list_monomials(int dim, int degree, mfq_monomials *list);

/* For a curve or a surface that runs along the first axes. It leaves them like a parabola, so each
 * further coordinate counts as of the second degree. */
void mfq_list_monomials_along(int axes, int dim, int degree, mfq_monomials *list);

static inline int mfq_degree_of(const mfq_monomials *list, int m)
{
    return list->power[m][0] + list->power[m][1] + list->power[m][2];
}

/* Writes the monomials of (x - origin) / unit up to a degree, in the order of the list. */
void mfq_monomials_at(const mfq_monomials *list, int degree, mfq_xyz x, mfq_xyz origin, double unit,
                      double *values);

typedef struct mfq_points {
    int count;
    double *u[3];
} mfq_points;

static inline int mfq_padded(int count)
{
    return (count + MFQ_STRIP - 1) / MFQ_STRIP * MFQ_STRIP;
}

/* Writes sum weight * monomial up to a degree, which may be twice the list's. `room` is for a table
 * of lanes. */
void mfq_sum_moments(const mfq_monomials *list, int degree, mfq_points at, const double *weight,
                     mfq_lanes *room, double *moments);

/* Adds factor * polynomial to `values`. */
void mfq_add_polynomial(const mfq_monomials *list, int degree, const double *coefficients,
                        mfq_points at, const double *factor, double *values);

/* Adds `factor` times the monomials' integrals over a box, which may be flat along one axis. */
void mfq_add_box_moments(const mfq_monomials *list, int degree, const mfq_bounds *box,
                         double factor, double *moments);

#endif
