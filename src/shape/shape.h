/* What the node generators ask of a shape. Each kind of shape begins with a struct mfq_shape. */
#ifndef MFQ_SHAPE_SHAPE_H
#define MFQ_SHAPE_SHAPE_H

#include "nodes/nodes.h"
#include "shape/facets.h"

#include <mfquad/shapes.h>

typedef struct mfq_placer mfq_placer;

/* `rough` lies near the boundary, and its normal within a right angle of the true one. */
typedef void (*mfq_seed_visitor)(mfq_placer *placer, void *context, mfq_surfel rough);

typedef struct mfq_shape_kind {
    /* Whether x lies inside, at least `depth` from the boundary. The caller knows of a point
     * inside that is `from_inside` away, or passes INFINITY. */
    bool (*holds)(const mfq_shape *shape, mfq_xyz x, double depth, double from_inside);

    /* Finds a surfel within `reach` of x, the nearest or close to it. */
    bool (*project)(const mfq_shape *shape, mfq_xyz x, double reach, mfq_surfel *surfel);

    /* Passes to mfq_lay_chain() the whole boundary in 2D, and its edges in 3D. */
    void (*lay_chains)(const mfq_shape *shape, mfq_placer *placer);

    /* Visits points all over the boundary, about one spacing apart. */
    void (*visit_seeds)(const mfq_shape *shape, mfq_placer *placer, mfq_seed_visitor visit,
                        void *context);

    /* Of a curved boundary with facets: the surfel over the point with these shares of a facet's
     * corners. False where there is no normal. */
    bool (*surfel_over)(const mfq_shape *shape, int64_t facet, mfq_xyz share, mfq_surfel *surfel);

    /* The way from the facet to that point. NULL unless the facets are closed, with their corners
     * counterclockwise, and this map is smooth on each and agrees at their sides. */
    mfq_xyz (*lift)(const mfq_shape *shape, int64_t facet, mfq_xyz share);

    /* Frees what only this kind holds; may be NULL. */
    void (*release)(mfq_shape *shape);

    /* Of a curved boundary without a lift: the point of surfel_over(), which even a pole has. */
    mfq_xyz (*point_over)(const mfq_shape *shape, int64_t facet, mfq_xyz share);
} mfq_shape_kind;

struct mfq_shape {
    const mfq_shape_kind *kind;
    int dim;
    mfq_bounds bounds;
    mfq_facets *facets;              /* the boundary or a likeness of it; NULL for a level set */
    double volume, boundary_measure; /* positive if the facets are the boundary itself */
    double deviation;                /* no point of a likeness is further from the boundary */
    double tolerance;                /* within which a part's own faces and edges agree */
    uint64_t mesh_print;             /* of the mesh whose facets these are, or 0 */
    char warning[MFQ_NOTE_SIZE];
    bool is_mended; /* or else its warning is a mere remark, which no report repeats */
};

/* Whether the facets give a rule for the boundary itself. */
static inline bool mfq_has_facet_rule(const mfq_shape *shape)
{
    return shape->volume > 0 || shape->kind->lift;
}

/* A zeroed shape of `size` bytes, or NULL with the message set. */
mfq_shape *mfq_shape_alloc(const mfq_shape_kind *kind, int dim, size_t size);

/* Ends a constructor: hands the shape over if `status` is MFQ_OK, and else destroys it. */
mfq_status mfq_shape_deliver(mfq_shape *shape, mfq_status status, mfq_shape **out);

/* Refuses a box whose size squares would overflow or vanish. */
mfq_status mfq_check_extent(const mfq_bounds *bounds);

#endif
