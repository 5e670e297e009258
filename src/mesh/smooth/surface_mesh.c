#include "mesh/smooth/surface_mesh.h"

#include "base/fail.h"
#include "base/partition.h"
#include "base/sort.h"
#include "local/complex.h"

bool mfq_add_subface(mfq_surface_mesh *surface, mfq_subface subface)
{
    mfq_xyz x[4] = {{{0}}};
    for (int c = 0; c < subface.corners; c++)
        x[c] = surface->x[subface.vertex[c]];
    const mfq_xyz area = mfq_vector_area(subface.corners, x);
    subface.area = subface.corners == 2 ? point_distance(x[0], x[1]) : point_norm(area);
    subface.normal = point_unit(area);
    return !(subface.area > 0) ||
           (surface->subfaces.count < INT32_MAX / 4 && mfq_list_push(surface->subfaces, subface));
}

/* Among the sides that have the same lower end. */
static void pair_sides(const mfq_surface_mesh *surface, int64_t count, const int32_t *side,
                       const int32_t *higher, int32_t *seen)
{
    for (const int32_t *s = side; s < side + count; s++) {
        const int32_t first = seen[higher[*s]] - 1;
        if (first < 0) {
            seen[higher[*s]] = 1 + *s;
        } else if (surface->mate[first] == -1) {
            surface->mate[first] = *s;
            surface->mate[*s] = first;
        } else if (surface->mate[first] >= 0) { /* a third */
            surface->mate[surface->mate[first]] = -1;
            surface->mate[first] = -2;
        }
    }
    for (const int32_t *s = side; s < side + count; s++) {
        seen[higher[*s]] = 0;
        surface->mate[*s] = surface->mate[*s] < 0 ? -1 : surface->mate[*s];
    }
}

mfq_status mfq_find_mates(mfq_surface_mesh *surface)
{
    const int64_t sides = 4 * surface->subfaces.count, vertices = surface->vertices;
    mfq_free(surface->mate);
    surface->mate = mfq_alloc(sides, sizeof *surface->mate);
    int32_t *lower = mfq_calloc(3 * sides + vertices, sizeof *lower);
    int64_t *start = mfq_alloc(vertices + 2, sizeof *start);
    const bool fits = surface->mate && lower && start;
    if (fits) {
        int32_t *higher = lower + sides, *sorted = higher + sides, *seen = sorted + sides;
        for (int64_t side = 0; side < sides; side++) {
            const int32_t a = mfq_vertex_of(surface, side);
            const int32_t b = mfq_vertex_of(surface, mfq_end_of(surface, side));
            surface->mate[side] = -1;
            lower[side] = (int32_t)(mfq_is_corner(surface, side) ? mfq_min(a, b) : vertices);
            higher[side] = (int32_t)mfq_max(a, b);
        }
        mfq_group_by_label(sides, lower, vertices + 1, start, sorted);
        for (int64_t v = 0; v < vertices; v++)
            pair_sides(surface, start[v + 1] - start[v], sorted + start[v], higher, seen);
    }
    MFQ_FREE_ALL(lower, start);
    return fits ? MFQ_OK : mfq_out_of_memory("joining the boundary");
}

int64_t mfq_number_sheets(const mfq_surface_mesh *surface, int64_t *sheet_of)
{
    for (int64_t p = 0; p < surface->subfaces.count; p++)
        sheet_of[p] = p;
    for (int64_t side = 0; side < 4 * surface->subfaces.count; side++)
        if (surface->mate[side] > side)
            mfq_join(sheet_of, side / 4, surface->mate[side] / 4);
    return mfq_number_sets(surface->subfaces.count, sheet_of);
}

void mfq_surface_mesh_free(mfq_surface_mesh *surface)
{
    MFQ_FREE_ALL(surface->subfaces.items, surface->mate);
    *surface = (mfq_surface_mesh){0};
}
