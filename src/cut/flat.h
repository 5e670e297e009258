/* A flat facet within a box. */
#ifndef MFQ_CUT_FLAT_H
#define MFQ_CUT_FLAT_H

#include "cut/cut.h"

typedef void (*mfq_surfel_taker)(mfq_cutting *cutting, mfq_surfel surfel, double weight);

/* Passes on Gauss points for the part of the facet that lies in `region`. */
void mfq_cut_flat(mfq_cutting *cutting, const mfq_facet *facet, const mfq_bounds *region,
                  mfq_surfel_taker take);

/* Where a facet meets the top. The normal lies in the top. */
typedef struct mfq_section {
    mfq_xyz from, to, normal;
} mfq_section;

typedef MFQ_LIST(mfq_section) mfq_sections;

void mfq_find_section(mfq_cutting *cutting, const mfq_facet *facet, mfq_sections *sections);

/* Adds positive lines for the top between all its sections. It may err where they all but meet. */
void mfq_add_wet_top(mfq_cutting *cutting, const mfq_sections *sections);

#endif
