/* Polygons with holes. */
#ifndef MFQ_SHAPE_FACETS_POLYGON_H
#define MFQ_SHAPE_FACETS_POLYGON_H

#include "shape/mend/union.h"

#include <mfquad/shapes.h>

/* The polygon of sides whose sheets are closed loops. It takes them over, on failure too. `bridges`
 * tells what was left out before. */
mfq_status mfq_shape_of_sides(mfq_facet_list sides, int64_t loops, mfq_flaw bridges,
                              mfq_shape **out);

#endif
