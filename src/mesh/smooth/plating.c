#include "mesh/smooth/plating.h"

#include "base/fail.h"
#include "base/partition.h"
#include "base/sort.h"
#include "local/complex.h"

bool mfq_add_plate(mfq_plating *plating, mfq_plate plate)
{
    mfq_xyz x[4] = {{{0}}};
    for (int c = 0; c < plate.corners; c++)
        x[c] = plating->x[plate.vertex[c]];
    const mfq_xyz area = mfq_vector_area(plate.corners, x);
    plate.area = plate.corners == 2 ? point_distance(x[0], x[1]) : point_norm(area);
    plate.normal = point_unit(area);
    return !(plate.area > 0) ||
           (plating->plates.count < INT32_MAX / 4 && mfq_list_push(plating->plates, plate));
}

/* Among the sides that have the same lower end. */
static void pair_sides(const mfq_plating *plating, int64_t count, const int32_t *side,
                       const int32_t *higher, int32_t *seen)
{
    for (const int32_t *s = side; s < side + count; s++) {
        const int32_t first = seen[higher[*s]] - 1;
        if (first < 0) {
            seen[higher[*s]] = 1 + *s;
        } else if (plating->mate[first] == -1) {
            plating->mate[first] = *s;
            plating->mate[*s] = first;
        } else if (plating->mate[first] >= 0) { /* a third */
            plating->mate[plating->mate[first]] = -1;
            plating->mate[first] = -2;
        }
    }
    for (const int32_t *s = side; s < side + count; s++) {
        seen[higher[*s]] = 0;
        plating->mate[*s] = plating->mate[*s] < 0 ? -1 : plating->mate[*s];
    }
}

mfq_status mfq_find_mates(mfq_plating *plating)
{
    const int64_t sides = 4 * plating->plates.count, vertices = plating->vertices;
    mfq_free(plating->mate);
    plating->mate = mfq_alloc(sides, sizeof *plating->mate);
    int32_t *lower = mfq_calloc(3 * sides + vertices, sizeof *lower);
    int64_t *start = mfq_alloc(vertices + 2, sizeof *start);
    const bool fits = plating->mate && lower && start;
    if (fits) {
        int32_t *higher = lower + sides, *sorted = higher + sides, *seen = sorted + sides;
        for (int64_t side = 0; side < sides; side++) {
            const int32_t a = mfq_vertex_of(plating, side);
            const int32_t b = mfq_vertex_of(plating, mfq_end_of(plating, side));
            plating->mate[side] = -1;
            lower[side] = (int32_t)(mfq_is_corner(plating, side) ? mfq_min(a, b) : vertices);
            higher[side] = (int32_t)mfq_max(a, b);
        }
        mfq_group_by_label(sides, lower, vertices + 1, start, sorted);
        for (int64_t v = 0; v < vertices; v++)
            pair_sides(plating, start[v + 1] - start[v], sorted + start[v], higher, seen);
    }
    MFQ_FREE_ALL(lower, start);
    return fits ? MFQ_OK : mfq_out_of_memory("joining the boundary");
}

int64_t mfq_number_sheets(const mfq_plating *plating, int64_t *sheet_of)
{
    for (int64_t p = 0; p < plating->plates.count; p++)
        sheet_of[p] = p;
    for (int64_t side = 0; side < 4 * plating->plates.count; side++)
        if (plating->mate[side] > side)
            mfq_join(sheet_of, side / 4, plating->mate[side] / 4);
    return mfq_number_sets(plating->plates.count, sheet_of);
}

void mfq_plating_free(mfq_plating *plating)
{
    MFQ_FREE_ALL(plating->plates.items, plating->mate);
    *plating = (mfq_plating){0};
}
