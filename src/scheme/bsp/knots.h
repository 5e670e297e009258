/* The knots of BSP: a uniform grid on a box around the cloud. */
#ifndef MFQ_SCHEME_BSP_KNOTS_H
#define MFQ_SCHEME_BSP_KNOTS_H

#include "scheme/scheme.h"

typedef struct mfq_knots {
    mfq_request request;
    double spacing; /* what was aimed at */
    /* Each axis of the grid, with a length of one over its spacing, and its first knot in cells. */
    double axis[MFQ_MAX_DIM][MFQ_MAX_DIM];
    double low[MFQ_MAX_DIM];
    int64_t cells[MFQ_MAX_DIM];
} mfq_knots;

mfq_status mfq_place_knots(const mfq_request *request, mfq_knots *knots);

/* A coordinate in knot spacings. Its integer part is the cell. */
static inline double mfq_knot_coordinate(const mfq_knots *knots, int dim, const double *point,
                                         int k)
{
    return mfq_dot(dim, knots->axis[k], point) - knots->low[k];
}

#endif
