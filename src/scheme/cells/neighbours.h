/* The stencil of a cell: the unknowns in and around it, and how freely it may change each. */
#ifndef MFQ_SCHEME_CELLS_NEIGHBOURS_H
#define MFQ_SCHEME_CELLS_NEIGHBOURS_H

#include "geometry/monomials.h"
#include "scheme/cells/layout.h"

/* The unknowns of one kind, in the cell's coordinates u = (x - centre) / radius. */
typedef struct mfq_neighbours {
    mfq_points at;
    int64_t *unknown;
    double *share;   /* of its first guess that falls to this cell */
    double *freedom; /* the size of a change, which fades with the distance */
    double *freedom2;
    double *guess, *weight; /* room for the cell's part of a first guess, and of a rule */
} mfq_neighbours;

enum { MFQ_NEIGHBOUR_WORDS = 9 }; /* of memory for each */

/* Lays the arrays for `most` unknowns, a padded count, into `room`, and returns its end. */
double *mfq_place_neighbours(int most, double *room, mfq_neighbours *near);

typedef struct mfq_stencil {
    const mfq_survey *survey;
    const double *size; /* of each unknown */
    const double *gain; /* a further factor of its freedom, or NULL */
    const mfq_cell *cell;
    const mfq_cut_cell *cut;    /* NULL for a whole one */
    double radius, face_radius; /* that is 0 if the cell has no v */
} mfq_stencil;

static inline mfq_bounds mfq_in_cell(const mfq_stencil *stencil, const mfq_bounds *box)
{
    mfq_bounds own;
    for (int k = 0; k < 3; k++) {
        own.lower.x[k] = (box->lower.x[k] - stencil->cell->centre[k]) / stencil->radius;
        own.upper.x[k] = (box->upper.x[k] - stencil->cell->centre[k]) / stencil->radius;
    }
    return own;
}

/* These return the count. With NULL they only count, and may give too much. */
int mfq_gather_y(const mfq_stencil *stencil, mfq_neighbours *near);
int mfq_gather_faces(const mfq_stencil *stencil, mfq_neighbours *near);

#endif
