#include "shape/facets/polygon.h"

#include "base/fail.h"
#include "base/sort.h"
#include "shape/chain.h"
#include "shape/facets/faceted.h"

static int locate(const void *context, int64_t link, double t, mfq_surfel *surfels)
{
    const mfq_facet *side = (const mfq_facet *)context + link;
    surfels[0] = (mfq_surfel){point_between(side->corner[0], side->corner[1], t), side->normal};
    return 1;
}

/* Each run of sides that follow each other is a chain. */
static void lay_rings(const mfq_shape *shape, mfq_placer *placer)
{
    const mfq_facet *facet = shape->facets->facet;
    mfq_xyz *vertex = mfq_alloc(shape->facets->count + 1, sizeof *vertex);
    if (!vertex) {
        mfq_placer_fail(placer, mfq_out_of_memory("placing nodes"));
        return;
    }
    for (int64_t first = 0, end = 1; end <= shape->facets->count; end++) {
        vertex[end - 1] = facet[end - 1].corner[0];
        vertex[end] = facet[end - 1].corner[1];
        if (end < shape->facets->count && facet[end].sheet == facet[first].sheet &&
            point_distance2(facet[end].corner[0], vertex[end]) == 0)
            continue;
        const mfq_chain ring = {.links = end - first,
                                .vertex = vertex + first,
                                .closed = point_distance2(vertex[first], vertex[end]) == 0,
                                .flat = true,
                                .locate = locate,
                                .context = facet + first};
        mfq_lay_chain(placer, &ring);
        first = end;
    }
    mfq_free(vertex);
}

static const mfq_shape_kind polygon_kind = {mfq_flat_holds, mfq_flat_project, lay_rings,
                                            mfq_visit_facet_seeds, .release = NULL};

/* A walk along a ring. Whenever it meets its own path, it has gone round a loop. */
typedef struct ring_walk {
    mfq_facet_list sides;
    int64_t loops;
    mfq_flaw bridges;
    int64_t *name;  /* of each vertex: the first that is equal to it */
    int64_t *place; /* of each name on the path, or -1 */
    int64_t *path;
} ring_walk;

/* A loop of two vertices is a bridge to a hole, or a spike, and bounds nothing. */
static bool add_loop(ring_walk *w, const mfq_xyz *vertex, const int64_t *loop, int64_t size)
{
    for (int64_t i = 0; i < size; i++) {
        w->place[loop[i]] = -1;
        if (size > 2 &&
            !mfq_list_push(w->sides,
                           mfq_segment(vertex[loop[i]], vertex[loop[(i + 1) % size]], w->loops)))
            return false;
    }
    w->loops += size > 2;
    if (size == 2)
        mfq_note_flaw(&w->bridges, 2 * point_distance(vertex[*loop], vertex[loop[1]]),
                      vertex[*loop]);
    return true;
}

static mfq_status walk_ring(ring_walk *w, int64_t ring, int64_t size, const mfq_xyz *vertex)
{
    const mfq_status status = mfq_name_points(size, vertex, w->name);
    int64_t distinct = 0;
    for (int64_t i = 0; i < size && !status; i++) {
        distinct += w->name[i] == i;
        w->place[i] = -1;
    }
    if (status || distinct < 3)
        return status ? status
                      : mfq_fail(MFQ_INVALID_SHAPE,
                                 "ring %" PRId64 " has fewer than 3 distinct vertices; complete or "
                                 "remove it",
                                 ring);
    for (int64_t i = 0, length = 0; i <= size; i++) {
        const int64_t name = w->name[i % size], loop = w->place[name];
        if (loop >= 0 && !add_loop(w, vertex, w->path + loop, length - loop))
            return mfq_out_of_memory("copying the polygon");
        length = loop >= 0 ? loop : length;
        w->place[name] = length;
        w->path[length++] = name;
    }
    return MFQ_OK;
}

static mfq_status add_ring(ring_walk *w, int64_t ring, int64_t size, const double *xy)
{
    mfq_xyz *vertex = mfq_calloc(size, sizeof *vertex);
    w->name = mfq_calloc(3 * size, sizeof *w->name);
    mfq_status status = vertex && w->name ? MFQ_OK : mfq_out_of_memory("copying the polygon");
    for (int64_t i = 0; i < size && !status; i++) {
        vertex[i] = point_from(2, xy + 2 * i);
        if (!point_is_finite(vertex[i]))
            status = mfq_fail(MFQ_INVALID_SHAPE,
                              "vertex %" PRId64 " of ring %" PRId64 " is not finite; correct it", i,
                              ring);
    }
    if (!status) {
        w->place = w->name + size;
        w->path = w->place + size;
        status = walk_ring(w, ring, size, vertex);
    }
    MFQ_FREE_ALL(vertex, w->name);
    return status;
}

mfq_status mfq_shape_of_sides(mfq_facet_list sides, int64_t loops, mfq_flaw bridges,
                              mfq_shape **out)
{
    mfq_shape *shape = mfq_shape_alloc(&polygon_kind, 2, sizeof *shape);
    if (!shape) {
        mfq_free(sides.items);
        return MFQ_OUT_OF_MEMORY;
    }
    mfq_mending mending = {.hidden = bridges};
    mfq_facet_list pieces = {0};
    bool has_changed = false;
    mfq_status status = mfq_shape_take_facets(shape, sides.count, sides.items);
    if (!status && shape->facets)
        status = mfq_unite(shape->facets, loops, &mending, &has_changed, &pieces);
    if (!status && has_changed)
        status = mfq_shape_take_facets(shape, pieces.count, pieces.items);
    else
        mfq_free(pieces.items);
    return mfq_shape_deliver(shape, status ? status : mfq_finish_flat_shape(shape, &mending), out);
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
    ring_walk w = {0};
    mfq_status status = MFQ_OK;
    for (int64_t ring = 0; ring < rings && !status; vertices += 2 * ring_sizes[ring++])
        status = add_ring(&w, ring, ring_sizes[ring], vertices);
    if (!status)
        return mfq_shape_of_sides(w.sides, w.loops, w.bridges, out);
    mfq_free(w.sides.items);
    return status;
}
