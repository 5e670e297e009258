/* What Gauss rules give of a complex's cells: their sizes, their own weights, and their moments. */
#ifndef MFQ_LOCAL_CELL_SUMS_H
#define MFQ_LOCAL_CELL_SUMS_H

#include "geometry/moments.h"
#include "local/complex.h"

/* Starts zeroed. Whatever a call returns, the owner frees it. */
typedef struct mfq_cell_sums {
    const mfq_complex *complex;
    bool is_flat; /* the curvings are passed over */
    mfq_element_rule rule[MFQ_KINDS];
    mfq_element_rule of_facet[3], of_bulge[3]; /* by the facet's figure, on the same points */
    int32_t *first_curving;                    /* of each cell, and then their number */

    double *measure; /* of each cell, as by mfq_cell_measure(), but longer if it is curved itself */
    double *size;    /* of each node: an equal share of each of its cells */
} mfq_cell_sums;

/* For the moments up to a degree. */
mfq_status mfq_cell_sums_create(const mfq_complex *complex, int degree, bool is_flat,
                                mfq_cell_sums *sums);
void mfq_cell_sums_free(mfq_cell_sums *sums);

/* Writes the integrals of a cell's shape functions, which are its own rule. */
void mfq_own_weights(const mfq_cell_sums *sums, int64_t cell, double *weights);

/* Adds the moments of some cells, as far as the smooth shape. */
void mfq_add_cell_moments(const mfq_cell_sums *sums, int64_t count, const int32_t *cells,
                          mfq_moments *moments);

#endif
