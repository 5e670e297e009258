/* Polygons with holes. */
#include "base/fail.h"
#include "shape/chain.h"
#include "shape/facets/faceted.h"

/* Ring r is sheet r. Its vertices follow those of the ring before, and end with the first again,
 * so that facet i starts at vertex i + r. */
typedef struct polygon {
    mfq_shape shape;
    mfq_xyz *vertex;
} polygon;

static int locate(const void *context, int64_t link, double t, mfq_spot *spots)
{
    const mfq_facet *side = (const mfq_facet *)context + link;
    spots[0] = (mfq_spot){point_between(side->corner[0], side->corner[1], t), side->normal};
    return 1;
}

static void lay_rings(const mfq_shape *shape, mfq_layout *layout)
{
    const mfq_facet *facet = shape->facets->facet;
    for (int64_t first = 0, end = 1; end <= shape->facets->count; end++) {
        if (end < shape->facets->count && facet[end].sheet == facet[first].sheet)
            continue;
        const mfq_chain ring = {.links = end - first,
                                .vertex =
                                    ((const polygon *)shape)->vertex + first + facet[first].sheet,
                                .closed = true,
                                .flat = true,
                                .locate = locate,
                                .context = facet + first};
        mfq_lay_chain(layout, &ring);
        first = end;
    }
}

static void release(mfq_shape *shape)
{
    mfq_free(((polygon *)shape)->vertex);
}

static const mfq_shape_kind polygon_kind = {mfq_flat_holds, mfq_flat_project, lay_rings,
                                            mfq_visit_facet_seeds, release};

/* Appends a ring's sides, leaving out those between repeated vertices. */
static mfq_status add_ring(int64_t ring, int64_t size, const double *xy, mfq_xyz *vertex,
                           mfq_facet *facet, int64_t *count)
{
    const int64_t first = *count;
    for (int64_t i = 0; i < size; i++) {
        const mfq_xyz a = point_from(2, xy + 2 * i), b = point_from(2, xy + 2 * ((i + 1) % size));
        if (!point_is_finite(a))
            return mfq_fail(MFQ_INVALID_SHAPE,
                            "vertex %" PRId64 " of ring %" PRId64 " is not finite; correct it", i,
                            ring);
        if (point_distance2(a, b) > 0) {
            vertex[*count + ring] = a;
            vertex[*count + ring + 1] = b;
            facet[(*count)++] = mfq_segment(a, b, ring);
        }
    }
    if (*count - first < 3)
        return mfq_fail(
            MFQ_INVALID_SHAPE,
            "ring %" PRId64 " has fewer than 3 distinct vertices; complete or remove it", ring);
    return MFQ_OK;
}

static mfq_status build(polygon *self, int64_t rings, const int64_t *sizes, int64_t total,
                        const double *vertices)
{
    self->vertex = mfq_alloc(total + rings, sizeof *self->vertex);
    mfq_facet *facet = mfq_alloc(total, sizeof *facet);
    mfq_status status = self->vertex && facet ? MFQ_OK : mfq_out_of_memory("copying the polygon");
    int64_t count = 0;
    for (int64_t ring = 0; ring < rings && !status; ring++) {
        status = add_ring(ring, sizes[ring], vertices, self->vertex, facet, &count);
        vertices += 2 * sizes[ring];
    }
    if (!status)
        return mfq_shape_set_flat_facets(&self->shape, count, facet, rings);
    mfq_free(facet);
    return status;
}

mfq_status mfq_shape_polygon(int64_t rings, const int64_t *ring_sizes, const double *vertices,
                             mfq_shape **out)
{
    if (rings < 1 || !ring_sizes || !vertices || !out)
        return mfq_fail(MFQ_INVALID_ARGUMENT,
                        "a polygon needs at least one ring, and no argument may be NULL");
    int64_t total = 0;
    for (int64_t ring = 0; ring < rings; ring++) {
        if (ring_sizes[ring] < 0 || ring_sizes[ring] > INT32_MAX - total)
            return mfq_fail(MFQ_INVALID_ARGUMENT,
                            "ring %" PRId64 " has %" PRId64 " vertices; the rings may have from 3 "
                            "to %d in all",
                            ring, ring_sizes[ring], INT32_MAX);
        total += ring_sizes[ring];
    }
    mfq_shape *shape = mfq_shape_alloc(&polygon_kind, 2, sizeof(polygon));
    if (!shape)
        return MFQ_OUT_OF_MEMORY;
    return mfq_shape_deliver(shape, build((polygon *)shape, rings, ring_sizes, total, vertices),
                             out);
}
