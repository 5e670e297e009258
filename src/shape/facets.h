/* A set of segments or triangles in a tree of bounding boxes: nearest points, rays, and which
 * side is inside. */
#ifndef MFQ_SHAPE_FACETS_H
#define MFQ_SHAPE_FACETS_H

#include "base/space.h"

#include <mfquad/status.h>

typedef struct mfq_facet_node {
    mfq_bounds bounds;
    int32_t first, count; /* a leaf's range in `order`; or the second child, and 0 */
} mfq_facet_node;

typedef struct mfq_facets {
    int corners; /* 2 or 3 */
    int64_t count;
    mfq_facet *facet;
    int32_t *order;
    mfq_facet_node *box; /* the root comes first, and a first child follows its parent */
} mfq_facets;

/* The point of the set that is nearest to another. */
typedef struct mfq_foot {
    int64_t facet;
    double share[3]; /* barycentric coordinates */
    mfq_xyz at;
    double distance;
} mfq_foot;

/* The normal lies to the right of a segment, and follows a triangle by the right-hand rule. */
mfq_facet mfq_segment(mfq_xyz a, mfq_xyz b, int64_t sheet);
mfq_facet mfq_triangle(mfq_xyz a, mfq_xyz b, mfq_xyz c, int64_t sheet);

/* Length or area. */
double mfq_facet_measure(int corners, const mfq_facet *facet);
mfq_xyz mfq_facet_centre(int corners, const mfq_facet *facet);

static inline mfq_bounds mfq_facet_bounds(const mfq_facet *facet)
{
    mfq_bounds box = {*facet->corner, *facet->corner};
    bounds_include(&box, facet->corner[1]);
    bounds_include(&box, facet->corner[2]);
    return box;
}

static inline mfq_xyz mfq_point_on_facet(const mfq_facet *facet, const double *share)
{
    const mfq_xyz a = facet->corner[0];
    return point_step(point_step(a, share[1], point_minus(facet->corner[1], a)), share[2],
                      point_minus(facet->corner[2], a));
}

/* Takes over the array `facet` of at least one facet, on failure too. */
mfq_status mfq_facets_create(int corners, int64_t count, mfq_facet *facet, mfq_facets **out);
void mfq_facets_destroy(mfq_facets *facets);

/* Moves the foot to a facet, if that is no further from x. */
void mfq_improve_foot(const mfq_facets *facets, int64_t index, mfq_xyz x, mfq_foot *best);

/* False if no facet is within `reach`. Facets of `skipped_sheet` are ignored; pass -1 for none. */
bool mfq_facets_nearest(const mfq_facets *facets, mfq_xyz x, double reach, int64_t skipped_sheet,
                        mfq_foot *foot);

/* Visits the facets of each box that `may_hold` accepts, along with all boxes around it. */
void mfq_facets_search(const mfq_facets *facets, bool (*may_hold)(void *, const mfq_bounds *),
                       void (*visit)(void *, const mfq_facet *), void *context);

/* Visits each facet that origin + t direction meets for t from 0 to `length`. */
typedef void (*mfq_hit_visitor)(void *context, const mfq_facet *facet, double t);
void mfq_facets_cast(const mfq_facets *facets, mfq_xyz origin, mfq_xyz direction, double length,
                     mfq_hit_visitor visit, void *context);

/* Three directions that no drawing is likely to line up with. A ray may graze an edge or slip
 * between two patches, so where it matters the majority decides. */
mfq_xyz mfq_odd_direction(int dim, int ray);

/* The winding number around x, by one of those rays. Only the sheets that are marked in `counts`
 * take part, or with NULL all. */
int mfq_facets_winding(const mfq_facets *facets, mfq_xyz x, int ray, const bool *counts);

/* Whether a ray from x crosses the facets an odd number of times, whichever way they face. */
bool mfq_facets_enclose(const mfq_facets *facets, mfq_xyz x);

#endif
