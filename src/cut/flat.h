/* A flat facet within a box. */
#ifndef MFQ_CUT_FLAT_H
#define MFQ_CUT_FLAT_H

#include "cut/cut.h"

typedef void (*mfq_spot_taker)(mfq_cutting *cutting, mfq_spot spot, double weight);

/* Passes on Gauss points for the part of the facet that lies in `region`. */
void mfq_cut_flat(mfq_cutting *cutting, const mfq_facet *facet, const mfq_bounds *region,
                  mfq_spot_taker take);

/* Where a facet meets the lid. The normal lies in the lid. */
typedef struct mfq_shore {
    mfq_xyz from, to, normal;
} mfq_shore;

typedef MFQ_LIST(mfq_shore) mfq_shores;

void mfq_find_shore(mfq_cutting *cutting, const mfq_facet *facet, mfq_shores *shores);

/* Adds positive stalks for the lid between all its shores. It may err where they all but meet. */
void mfq_add_wet_lid(mfq_cutting *cutting, const mfq_shores *shores);

#endif
