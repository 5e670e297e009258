/* Polynomials of low degree in each of three variables, on the cube from -1 to 1. */
#ifndef MFQ_CUT_POLYNOMIAL_H
#define MFQ_CUT_POLYNOMIAL_H

#include "base/space.h"

/* Along an axis, and in all. */
enum { MFQ_MOST_TERMS = 9, MFQ_POLY_SIZE = MFQ_MOST_TERMS * MFQ_MOST_TERMS * MFQ_MOST_TERMS };

typedef struct mfq_poly {
    int terms[3];            /* 1 along an axis that is unused */
    double c[MFQ_POLY_SIZE]; /* of powers; axis 0 runs fastest */
} mfq_poly;

static inline int mfq_poly_size(const mfq_poly *p)
{
    return p->terms[0] * p->terms[1] * p->terms[2];
}

/* Chebyshev's points with both ends, and the matrix from values there to his coefficients. */
typedef struct mfq_lobatto {
    int count;
    double point[MFQ_MOST_TERMS], analysis[MFQ_MOST_TERMS][MFQ_MOST_TERMS];
} mfq_lobatto;

mfq_lobatto mfq_lobatto_points(int count);

/* Makes room for the values of a function of `dim` variables, and returns their number. */
int mfq_poly_expect(const mfq_lobatto *grid, int dim, mfq_poly *p);

/* The same, and writes where the values are to be taken: in a box, or with NULL in the cube. */
int mfq_lobatto_nodes(const mfq_lobatto *grid, int dim, const mfq_bounds *box, mfq_poly *p,
                      mfq_xyz *x);

typedef struct mfq_interpolation {
    double mean, range; /* it is within `range` of `mean` */
    double tail;        /* the size of its last terms */
    double error;       /* that of the next, if they go on to fall as these do */
} mfq_interpolation;

/* Replaces the values by their interpolant, without the terms that are below `noise`. */
mfq_interpolation mfq_poly_interpolate(const mfq_lobatto *grid, double noise, mfq_poly *p);

/* `gradient` may be NULL. */
double mfq_poly_at(const mfq_poly *p, mfq_xyz u, mfq_xyz *gradient);

/* The same at many points. Unless `axis` is -1, they first move along it to a zero. */
void mfq_poly_at_all(const mfq_poly *p, int axis, int count, mfq_xyz *u, double *value,
                     mfq_xyz *gradient);

/* Writes the coefficients along the line through u, and returns their number. */
int mfq_poly_line(const mfq_poly *p, int axis, mfq_xyz u, double *line);

/* Fixes one variable. Those after it move down an axis. */
void mfq_poly_slice(const mfq_poly *p, int axis, double at, mfq_poly *slice);

/* The polynomial on a part of the cube, in that part's own variables. */
void mfq_poly_part(const mfq_poly *p, const mfq_bounds *part, mfq_poly *out);

void mfq_poly_derivative(const mfq_poly *p, int axis, mfq_poly *out);

/* 1 if it is surely not negative in the cube, -1 if it is surely below -margin, or else 0. */
int mfq_poly_sign(const mfq_poly *p, double margin);

/* The gradient at the centre, and how far each component may stray from that. */
void mfq_poly_slopes(const mfq_poly *p, mfq_xyz *slope, mfq_xyz *stray);

/* Writes where a line's polynomial changes its sign, in rising order, and returns how often. */
int mfq_line_roots(int terms, const double *line, double *root);

/* The root that Newton's method finds from t, which may lie beyond the cube; or NaN. */
double mfq_line_root(int terms, const double *line, double t);

/* Where a nearly quadratic one turns. Writes its value there, and half its second derivative. */
double mfq_line_turn(int terms, const double *line, double *value, double *curvature);

#endif
