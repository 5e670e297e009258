/* Polyharmonic stencils: weights c with  sum_j c_j u(x_j) ~ lambda(u)  for a functional lambda,
 * exact for the kernel r^(2q-1) and for polynomials of degree < q.
 *
 * MFQ_LANES stencils of one size are solved at once, each for several functionals. */
#ifndef MFQ_SCHEME_MFD_STENCIL_H
#define MFQ_SCHEME_MFD_STENCIL_H

#include "base/lanes.h"
#include "base/vector.h"

#include <stdbool.h>
#include <stddef.h>

/* The dimension of the polynomials of degree < order. */
int mfq_polynomial_count(int dim, int order);

/* A node of the stencils, or the place and the coefficients of a functional. */
typedef struct mfq_stencil_row {
    mfq_lanes x[MFQ_MAX_DIM];
    mfq_lanes value, gradient[MFQ_MAX_DIM], laplacian;
} mfq_stencil_row;

typedef struct mfq_stencils {
    int dim, order;
    bool with_laplacian;
    int nodes; /* at least as many as there are polynomials */
    int functionals;
    /* A polynomial that differs on the nodes by less than this from a combination of the earlier
     * ones is given up, at the price of the farthest node. */
    double rank_tolerance;
    /* In: 1 in a lane that is to have a kernel of low order and may neglect polynomials, or 0. */
    mfq_lanes is_rough;

    /* In: the nodes, within the unit ball, and then the functionals. The nodes are reordered. */
    mfq_stencil_row *row;
    /* Out: the given number of each node that is now in place j, for lane l at j * MFQ_LANES + l.
     */
    int *given_place;
    /* Out: for functional f, the weight of the node in place j, at f * nodes + j. */
    mfq_lanes *weight;
    /* Out: the largest error of a functional on a polynomial that was given up. */
    mfq_lanes defect;

    mfq_lanes *work;
} mfq_stencils;

/* The room that the arrays need, and their placing in it, for the sizes that `stencils` gives. */
size_t mfq_stencils_bytes(const mfq_stencils *stencils);
void mfq_stencils_place(mfq_stencils *stencils, void *room);

void mfq_stencils_solve(mfq_stencils *stencils);

#endif
