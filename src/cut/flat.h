/* A flat facet within a box. */
#ifndef MFQ_CUT_FLAT_H
#define MFQ_CUT_FLAT_H

#include "cut/cut.h"

typedef void (*mfq_spot_taker)(mfq_cutting *cutting, mfq_spot spot, double weight);

/* Passes on Gauss points for the part of the facet that lies in `region`. */
void mfq_cut_flat(mfq_cutting *cutting, const mfq_facet *facet, const mfq_bounds *region,
                  mfq_spot_taker take);

#endif
