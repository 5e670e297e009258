/* The curved boundary over a facet, within a box. It is interpolated once, on quadrilaterals, and
 * the box's faces are then curves in their parameters. */
#ifndef MFQ_CUT_CURVED_H
#define MFQ_CUT_CURVED_H

#include "cut/flat.h"
#include "shape/shape.h"

typedef struct mfq_quad {
    mfq_bounds bounds;
    int terms[3][2]; /* of each coordinate's polynomial */
    int64_t first;   /* of their coefficients */
    double error, bend;
    mfq_xyz normal; /* the true one, near its middle */
    int sense;      /* turns the parameters' normal outward, unless the facet folds over */
} mfq_quad;

/* Starts as zero. */
typedef struct mfq_quads {
    int64_t (*range)[2]; /* of each facet's quads; empty until needed, and from -1 if it is flat */
    MFQ_LIST(mfq_quad) quads;
    MFQ_LIST(double) coefficients;
    mfq_poly map[3]; /* room */
} mfq_quads;

void mfq_quads_free(mfq_quads *quads);

/* Passes on Gauss points for the part over a facet that lies in `region`. */
void mfq_cut_curved(mfq_cutting *cutting, const mfq_shape *shape, int64_t facet,
                    const mfq_bounds *region, mfq_surfel_taker take, mfq_quads *quads);

#endif
