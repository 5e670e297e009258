/* The least change of a cell's w that changes their moments by given amounts.
 *
 * The Gram matrix of the monomials is factorised as L L', degree by degree and with pivoting in
 * each. A monomial that the nodes cannot tell from the earlier ones is unseen, and has no equation:
 * two layers do not carry z^2, and to demand it would drive all weights to zero. */
#ifndef MFQ_SCHEME_CELLS_VOLUME_H
#define MFQ_SCHEME_CELLS_VOLUME_H

#include "scheme/cells/neighbours.h"

typedef struct mfq_volume_factor {
    const mfq_monomials *list;
    int degree, rank;
    int pivot[MFQ_MOST_MONOMIALS]; /* the seen monomials */
    int stride;
    double *L;       /* a row for each monomial, with a column for each pivot */
    double *table;   /* room for moments */
    mfq_lanes *sums; /* likewise */
} mfq_volume_factor;

/* Returns the sum of the squared freedoms. */
double mfq_factorise_volume(const mfq_neighbours *y, int degree, mfq_volume_factor *factor);

/* Solves L xi = the seen entries of a table of moments. */
void mfq_whiten_moments(const mfq_volume_factor *factor, const double *moments, double *xi);

/* Adds to y->weight the change whose moments are L xi. Overwrites xi. */
void mfq_add_volume_change(const mfq_volume_factor *factor, double *xi, mfq_neighbours *y);

#endif
