/* Gauss points on a square that curves divide, where each curve is the zero set of a polynomial.
 *
 * The square is halved until the curves are graphs over one axis. Between the places at which they
 * leave it or cross, they bound smooth strips, and each strip gets a product of Gauss rules. This
 * is Saye's reduction of dimension. An interval is a square on whose second axis nothing depends.
 */
#ifndef MFQ_CUT_SQUARE_H
#define MFQ_CUT_SQUARE_H

#include "cut/polynomial.h"
#include "geometry/gauss.h"

enum { MFQ_MOST_CURVES = 7, MFQ_POINTS_AT_ONCE = MFQ_MOST_TERMS * MFQ_MOST_TERMS + 3 };

typedef struct mfq_square {
    /* For all uses. */
    int dim;          /* 1 or 2 */
    int least_points; /* along a line, which suffice where nothing bends */
    double accuracy;
    mfq_lobatto grid;
    mfq_gauss_rule gauss[MFQ_MOST_GAUSS_POINTS + 1];

    /* For one. Points are wanted only where the first `limits` polynomials are negative. */
    int curves, limits;
    mfq_poly curve[MFQ_MOST_CURVES];
    double bend; /* of the integrand; see mfq_bend() */

    mfq_poly part[MFQ_MOST_CURVES], gap; /* room, as is the rest */
    int waiting;
    mfq_xyz point[MFQ_POINTS_AT_ONCE];
    double weight[MFQ_POINTS_AT_ONCE];
} mfq_square;

/* For integrands that are polynomials of this degree on a flat surface. */
void mfq_square_start(mfq_square *square, int dim, int degree, double accuracy);

/* Where a surface touches a plane, a tiny error would make a strip of it cross, as wide as the
 * error's root. So a curve's polynomial that keeps its sign but for `margin` is made to keep it. */
void mfq_spare_touch(const mfq_square *square, double margin, bool tie_is_positive,
                     mfq_poly *curve);

/* Visits the points in batches, which the visitor may overwrite. The whole square has the side 2.
 */
typedef void (*mfq_point_visitor)(void *context, int count, mfq_xyz *u, double *weight);
void mfq_square_sweep(mfq_square *square, mfq_point_visitor visit, void *context);

/* How far a zero set is from a flat graph along an axis: the variation of the gradient, over that
 * component of it. */
static inline double mfq_bend(mfq_xyz slope, mfq_xyz stray, int axis)
{
    const double variation = stray.x[0] + stray.x[1] + stray.x[2];
    return slope.x[axis] != 0 ? variation / fabs(slope.x[axis]) : INFINITY;
}

#endif
