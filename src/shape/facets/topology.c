#include "shape/facets/topology.h"

#include "base/fail.h"
#include "base/memory.h"
#include "shape/crowd.h"

#include <stdlib.h>
#include <string.h>

/* Welding distances, as shares of the mesh's size: equal vertices first, and then, only on edges
 * that are still open, up to what five printed digits leave. So no fine detail is welded away. */
static const double weld_distances[] = {1e-14, 1e-7, 1e-6, 1e-5};

/* Far from the origin, rounding grows with the coordinates; but a weld never spans more than this
 * share of the mesh. */
static const double widest_weld = 1e-4;

/* A side or a triangle, under its vertices in rising order. */
typedef struct entry {
    int32_t key[3];
    int32_t index;
} entry;

static int compare_entries(const void *left, const void *right)
{
    const entry *a = left, *b = right;
    for (int k = 0; k < 3; k++)
        if (a->key[k] != b->key[k])
            return a->key[k] < b->key[k] ? -1 : 1;
    return (a->index > b->index) - (a->index < b->index);
}

/* The number of entries from `first` on that have its key. */
static int64_t run_length(const entry *entries, int64_t first, int64_t count)
{
    int64_t end = first + 1;
    while (end < count && memcmp(entries[end].key, entries[first].key, sizeof entries->key) == 0)
        end++;
    return end - first;
}

typedef struct workspace {
    entry *entries; /* one for each side */
    bool *loose;    /* the vertices that may be welded */
    int32_t *target, *owner;
} workspace;

static bool note_index(void *context, int64_t index, mfq_xyz at)
{
    (void)at;
    *(int64_t *)context = index;
    return false;
}

/* Replaces each loose vertex by an earlier one within `distance`, if there is one. */
static mfq_status weld(mfq_topology *mesh, const workspace *work, double distance)
{
    mfq_crowd kept = {.dim = 3};
    bool fits = true;
    for (int32_t i = 0; i < mesh->vertices && fits; i++) {
        int64_t found = -1;
        if (work->loose[i])
            mfq_crowd_visit(&kept, mesh->vertex[i], distance, note_index, &found);
        work->target[i] = found < 0 ? i : work->owner[found];
        if (work->loose[i] && found < 0) {
            work->owner[kept.points.count] = i;
            fits = mfq_crowd_add(&kept, mesh->vertex[i]);
        }
    }
    mfq_crowd_release(&kept);
    if (!fits)
        return mfq_out_of_memory("welding the mesh");
    for (int64_t side = 0; side < 3 * mesh->triangles; side++)
        mesh->start[side] = work->target[mesh->start[side]];
    return MFQ_OK;
}

/* 1 or -1 by the sense in which three distinct vertices are listed. */
static int sense(const int32_t *v)
{
    return (v[0] < v[1]) + (v[1] < v[2]) + (v[2] < v[0]) == 2 ? 1 : -1;
}

/* Copies of a triangle count once; back to back, as between two bodies, they cancel. */
static void drop_spare_triangles(mfq_topology *mesh, entry *entries)
{
    for (int32_t t = 0; t < mesh->triangles; t++) {
        const int32_t *v = mesh->start + 3 * (int64_t)t;
        const int64_t low = mfq_min(v[0], mfq_min(v[1], v[2]));
        const int64_t high = mfq_max(v[0], mfq_max(v[1], v[2]));
        const int64_t middle = (int64_t)v[0] + v[1] + v[2] - low - high;
        entries[t] = (entry){{(int32_t)low, (int32_t)middle, (int32_t)high}, t};
    }
    qsort(entries, (size_t)mesh->triangles, sizeof *entries, compare_entries);
    int64_t kept = 0;
    for (int64_t first = 0, run = 0; first < mesh->triangles; first += run) {
        run = run_length(entries, first, mesh->triangles);
        int64_t balance = 0;
        for (int64_t i = first; i < first + run; i++)
            balance += sense(mesh->start + 3 * (int64_t)entries[i].index);
        const int32_t *key = entries[first].key;
        if (balance != 0 && key[0] != key[1] && key[1] != key[2])
            entries[kept++] = entries[first];
    }
    /* The sense is lost here, and found again from the geometry. */
    mesh->triangles = kept;
    for (int64_t t = 0; t < kept; t++)
        memcpy(mesh->start + 3 * t, entries[t].key, sizeof entries->key);
}

/* Sets the twins, and marks as loose the ends of each open edge: one that has an odd number of
 * triangles. Returns the number of those edges, and a side on the longest. */
static int64_t pair_sides(mfq_topology *mesh, const workspace *work, int64_t *longest)
{
    const int64_t sides = 3 * mesh->triangles;
    entry *entries = work->entries;
    for (int32_t side = 0; side < sides; side++) {
        const int32_t a = mesh->start[side], b = mfq_side_end(mesh, side);
        entries[side] = (entry){{a < b ? a : b, a < b ? b : a, 0}, side};
    }
    qsort(entries, (size_t)sides, sizeof *entries, compare_entries);
    memset(work->loose, 0, (size_t)mesh->vertices * sizeof *work->loose);
    int64_t open = 0;
    double length = -1;
    for (int64_t first = 0, run = 0; first < sides; first += run) {
        run = run_length(entries, first, sides);
        for (int64_t i = 0; i < run; i++)
            mesh->twin[entries[first + i].index] = run == 2 ? entries[first + 1 - i].index : -1;
        if (run % 2 == 0)
            continue;
        open++;
        const int32_t *ends = entries[first].key;
        work->loose[ends[0]] = work->loose[ends[1]] = true;
        const double own = point_distance(mesh->vertex[ends[0]], mesh->vertex[ends[1]]);
        if (own > length) {
            length = own;
            *longest = entries[first].index;
        }
    }
    return open;
}

static mfq_status weld_until_closed(mfq_topology *mesh, const workspace *work)
{
    mfq_bounds bounds = bounds_empty();
    for (int64_t side = 0; side < 3 * mesh->triangles; side++) {
        bounds_include(&bounds, mesh->vertex[mesh->start[side]]);
        work->loose[mesh->start[side]] = true;
    }
    const double diameter = bounds_diameter(&bounds);
    const double size = fmax(diameter, fmax(point_norm(bounds.lower), point_norm(bounds.upper)));
    int64_t open = 0, side = 0;
    for (size_t i = 0; i < sizeof weld_distances / sizeof *weld_distances; i++) {
        const mfq_status status =
            weld(mesh, work, fmin(weld_distances[i] * size, widest_weld * diameter));
        if (status)
            return status;
        drop_spare_triangles(mesh, work->entries);
        if (mesh->triangles == 0)
            return mfq_fail(MFQ_INVALID_SHAPE,
                            "the mesh encloses no volume: every triangle is collapsed, or lies "
                            "back to back with a copy; export the solid's outer side only");
        open = pair_sides(mesh, work, &side);
        if (open == 0)
            return MFQ_OK;
    }
    return mfq_fail(MFQ_INVALID_SHAPE,
                    "the mesh leaks: a triangle lacks its neighbour at %" PRId64 " edges, the "
                    "longest from %s to %s; close the hole, or export the part as a watertight "
                    "solid",
                    open, point_text(3, mesh->vertex[mesh->start[side]]).text,
                    point_text(3, mesh->vertex[mfq_side_end(mesh, side)]).text);
}

mfq_status mfq_topology_close(mfq_topology *mesh)
{
    const workspace work = {mfq_alloc(3 * mesh->triangles, sizeof *work.entries),
                            mfq_calloc(mesh->vertices, sizeof *work.loose),
                            mfq_calloc(mesh->vertices, sizeof *work.target),
                            mfq_calloc(mesh->vertices, sizeof *work.owner)};
    const mfq_status status = work.entries && work.loose && work.target && work.owner
                                  ? weld_until_closed(mesh, &work)
                                  : mfq_out_of_memory("welding the mesh");
    MFQ_FREE_ALL(work.entries, work.loose, work.target, work.owner);
    return status;
}
