/* What the shapes that rest on facets have in common. */
#ifndef MFQ_SHAPE_FACETS_FACETED_H
#define MFQ_SHAPE_FACETS_FACETED_H

#include "shape/facets.h"
#include "shape/mend/mending.h"
#include "shape/shape.h"

/* Gives the shape its facets, if there are any, and its bounds. It takes over the array `facet`, on
 * failure too. */
mfq_status mfq_shape_take_facets(mfq_shape *shape, int64_t count, mfq_facet *facet);

/* The same for sheets that need not be closed, each of which it turns outward. `sign` gets -1 for
 * each sheet that was turned, else 1. */
mfq_status mfq_shape_set_facets(mfq_shape *shape, int64_t count, mfq_facet *facet, int64_t sheets,
                                double *sign);

/* Sets the measures and the warning of a polygon or a mesh that is mended, or refuses it. */
mfq_status mfq_finish_flat_shape(mfq_shape *shape, const mfq_mending *mending);

/* Members of mfq_shape_kind: two for polygons and meshes, two for likenesses, and one for any
 * facets. */
bool mfq_flat_holds(const mfq_shape *shape, mfq_xyz x, double depth, double from_inside);
bool mfq_flat_project(const mfq_shape *shape, mfq_xyz x, double reach, mfq_surfel *surfel);
bool mfq_curved_holds(const mfq_shape *shape, mfq_xyz x, double depth, double from_inside);
bool mfq_curved_project(const mfq_shape *shape, mfq_xyz x, double reach, mfq_surfel *surfel);
void mfq_visit_facet_seeds(const mfq_shape *shape, mfq_placer *placer, mfq_seed_visitor visit,
                           void *context);

#endif
