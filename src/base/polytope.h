/* A convex polytope around the origin, in up to four dimensions, that is cut down plane by plane.
 *
 * Each corner knows the `dim` sides on which it lies, as bits. Two corners are joined by an edge if
 * they differ in one side, so a cut needs no other record of the polytope's structure. */
#ifndef MFQ_BASE_POLYTOPE_H
#define MFQ_BASE_POLYTOPE_H

#include "base/vector.h"

#include <stdbool.h>

enum { MFQ_POLYTOPE_SIDES = 64, MFQ_POLYTOPE_CORNERS = 400 };

typedef struct mfq_polytope {
    int dim, corners;
    double radius2; /* the squared distance of the farthest corner */
    double x[MFQ_MAX_DIM][MFQ_POLYTOPE_CORNERS];
    uint64_t sides[MFQ_POLYTOPE_CORNERS];
    bool settled[MFQ_POLYTOPE_CORNERS]; /* for the caller; false in a new corner */
    uint64_t used;                      /* the sides that any corner lies on */
    int64_t label[MFQ_POLYTOPE_SIDES];  /* of each side; -1 for those of the first cube */
} mfq_polytope;

void mfq_polytope_cube(int dim, double half_side, mfq_polytope *polytope);

/* Keeps the part in which x . direction <= limit, and tells whether that is less than before. A
 * polytope with no room for another side is all but round, and stays as it is. */
bool mfq_polytope_cut(mfq_polytope *polytope, const double *direction, double limit, int64_t label);

double mfq_polytope_volume(const mfq_polytope *polytope);

/* The greatest x . direction. */
double mfq_polytope_reach(const mfq_polytope *polytope, const double *direction);

/* The greatest distance to which it reaches both in some corner's direction and against it. A
 * polytope that is long on one side only is as wide as its other extents. */
double mfq_polytope_width(const mfq_polytope *polytope);

static inline void mfq_polytope_corner(const mfq_polytope *polytope, int corner, double *x)
{
    for (int k = 0; k < polytope->dim; k++)
        x[k] = polytope->x[k][corner];
}

/* A sum of second moments about the origin. That of a box's corners has the squares of its half
 * sides as eigenvalues. */
typedef struct mfq_moment {
    double m[MFQ_MAX_DIM][MFQ_MAX_DIM];
} mfq_moment;

/* Adds the mean of x x' over the corners. */
void mfq_add_corner_moment(const mfq_polytope *polytope, mfq_moment *moment);

/* About the longest side of the box that has this moment; a little less if only one is long. */
double mfq_moment_length(int dim, const mfq_moment *moment);

/* The farthest corner that is not settled, or -1. */
int mfq_polytope_unsettled(const mfq_polytope *polytope);

#endif
