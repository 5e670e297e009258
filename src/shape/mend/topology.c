#include "shape/mend/topology.h"

#include "base/fail.h"
#include "base/memory.h"
#include "base/partition.h"
#include "base/sort.h"

#include <string.h>

enum { MOST_AT_AN_EDGE = 64 }; /* among which a side looks for its twin */

bool mfq_add_triangle(mfq_topology *mesh, int32_t a, int32_t b, int32_t c)
{
    if (mesh->triangles >= INT32_MAX / 3)
        return false;
    mesh->start = mfq_list_grow(mesh->start, 3 * mesh->triangles + 3, &mesh->room, sizeof a);
    if (3 * mesh->triangles + 2 >= mesh->room)
        return false;
    memcpy(mesh->start + 3 * mesh->triangles++, (int32_t[]){a, b, c}, 3 * sizeof a);
    return true;
}

void mfq_topology_free(mfq_topology *mesh)
{
    MFQ_FREE_ALL(mesh->vertex, mesh->start, mesh->twin, mesh->faces);
    *mesh = (mfq_topology){0};
}

/* The number of items from `first` on that have its key. */
static int64_t run_length(const mfq_keyed *items, int64_t first, int64_t count)
{
    int64_t end = first + 1;
    while (end < count && items[end].key == items[first].key)
        end++;
    return end - first;
}

static uint64_t key_of(int64_t a, int64_t b)
{
    return (uint64_t)mfq_min(a, b) << 32 | (uint64_t)mfq_max(a, b);
}

/* Sorts the triangles by their vertices, taken in rising order. */
static mfq_status sort_triangles(const mfq_topology *mesh, mfq_keyed *order)
{
    mfq_status status = MFQ_OK;
    for (int pass = 0; pass < 2 && !status; pass++) {
        for (int64_t i = 0; i < mesh->triangles; i++) {
            const int64_t t = pass ? order[i].item : i;
            const int32_t *v = mesh->start + 3 * t;
            const int64_t low = mfq_min(v[0], mfq_min(v[1], v[2]));
            const int64_t high = mfq_max(v[0], mfq_max(v[1], v[2]));
            const int64_t middle = (int64_t)v[0] + v[1] + v[2] - low - high;
            order[i] = (mfq_keyed){pass ? key_of(low, middle) : (uint64_t)high, t};
        }
        status = mfq_sort(mesh->triangles, order);
    }
    return status;
}

/* 1 or -1 by the order in which three vertices are listed, and 0 if two are the same. */
static int sense_of(const int32_t *v)
{
    if (v[0] == v[1] || v[1] == v[2] || v[2] == v[0])
        return 0;
    return (v[0] < v[1]) + (v[1] < v[2]) + (v[2] < v[0]) == 2 ? 1 : -1;
}

static int64_t vertex_sum(const mfq_topology *mesh, int64_t t)
{
    return (int64_t)mesh->start[3 * t] + mesh->start[3 * t + 1] + mesh->start[3 * t + 2];
}

static void mark_kept(const mfq_topology *mesh, const mfq_keyed *order, bool keeps_copies,
                      bool *kept)
{
    for (int64_t first = 0, end = 0; first < mesh->triangles; first = end) {
        int64_t balance = 0;
        for (; end < mesh->triangles && order[end].key == order[first].key &&
               vertex_sum(mesh, order[end].item) == vertex_sum(mesh, order[first].item);
             end++)
            balance += sense_of(mesh->start + 3 * order[end].item);
        for (int64_t i = first; i < end; i++) {
            const int sense = sense_of(mesh->start + 3 * order[i].item);
            kept[order[i].item] = sense * balance > 0;
            if (sense * balance > 0)
                balance = keeps_copies ? balance - sense : 0;
        }
    }
}

mfq_status mfq_drop_spare_triangles(mfq_topology *mesh, bool keeps_copies)
{
    mfq_keyed *order = mfq_calloc(mesh->triangles, sizeof *order);
    bool *kept = mfq_calloc(mesh->triangles, sizeof *kept);
    const mfq_status status =
        order && kept ? sort_triangles(mesh, order) : mfq_out_of_memory("welding the mesh");
    if (!status) {
        mark_kept(mesh, order, keeps_copies, kept);
        int64_t count = 0;
        for (int64_t t = 0; t < mesh->triangles; t++)
            if (kept[t])
                memmove(mesh->start + 3 * count++, mesh->start + 3 * t, 3 * sizeof *mesh->start);
        mesh->triangles = count;
    }
    MFQ_FREE_ALL(order, kept);
    return status;
}

int64_t mfq_sheet_of(const mfq_topology *mesh, int64_t triangle)
{
    return mfq_root(mesh->faces, 2 * triangle) / 2;
}

bool mfq_is_reversed(const mfq_topology *mesh, int64_t triangle)
{
    return mfq_root(mesh->faces, 2 * triangle) % 2;
}

/* How well two sides on one edge suit each other. Neighbours that face the same way run along
 * their edge in opposite directions. */
typedef enum suitability { IN_ONE_SHEET, FACING_ALIKE, IF_TURNED, ONE_SIDED } suitability;

static bool try_pair(mfq_topology *mesh, int64_t a, int64_t b, suitability least)
{
    const int turned = mesh->start[a] == mesh->start[b];
    const int64_t ours = mfq_root(mesh->faces, 2 * (a / 3));
    const int64_t theirs = mfq_root(mesh->faces, 2 * (b / 3) + turned);
    const suitability found = ours == theirs           ? IN_ONE_SHEET
                              : ours / 2 == theirs / 2 ? ONE_SIDED
                              : turned                 ? IF_TURNED
                                                       : FACING_ALIKE;
    if (found > least || mesh->twin[a] >= 0 || mesh->twin[b] >= 0)
        return false;
    mfq_join(mesh->faces, ours, theirs);
    mfq_join(mesh->faces, ours ^ 1, theirs ^ 1);
    mesh->twin[a] = (int32_t)b;
    mesh->twin[b] = (int32_t)a;
    mesh->open -= 2;
    return true;
}

/* Where bodies share an edge, each keeps its own sides: those that a sheet joins already, or else
 * those that are next in the file. */
static void pair_several(mfq_topology *mesh, const mfq_keyed *sides, int64_t count)
{
    for (suitability least = IN_ONE_SHEET; least < ONE_SIDED; least++)
        for (int64_t i = 0; i < count; i++)
            for (int64_t j = i + 1; j < mfq_min(count, i + MOST_AT_AN_EDGE); j++)
                if (try_pair(mesh, sides[i].item, sides[j].item, least))
                    break;
}

static void pair_sorted(mfq_topology *mesh, const mfq_keyed *sides, int64_t count)
{
    for (int64_t face = 0; face < 2 * mesh->triangles; face++)
        mesh->faces[face] = face;
    for (int crowded = 0; crowded < 2; crowded++)
        for (int64_t first = 0, run = 0; first < count; first += run) {
            run = run_length(sides, first, count);
            if (run == 2 && !crowded)
                try_pair(mesh, sides[first].item, sides[first + 1].item, IF_TURNED);
            if (run > 2 && crowded)
                pair_several(mesh, sides + first, run);
        }
}

mfq_status mfq_pair_sides(mfq_topology *mesh)
{
    const int64_t count = mesh->open = 3 * mesh->triangles;
    MFQ_FREE_ALL(mesh->twin, mesh->faces);
    mesh->twin = mfq_alloc(count, sizeof *mesh->twin);
    mesh->faces = mfq_calloc(2 * mesh->triangles, sizeof *mesh->faces);
    mfq_keyed *sides = mfq_alloc(count, sizeof *sides);
    mfq_status status =
        mesh->twin && mesh->faces && sides ? MFQ_OK : mfq_out_of_memory("joining the triangles");
    for (int64_t side = 0; side < count && !status; side++) {
        sides[side] = (mfq_keyed){key_of(mesh->start[side], mfq_side_end(mesh, side)), side};
        mesh->twin[side] = -1;
    }
    if (!status)
        status = mfq_sort(count, sides);
    if (!status)
        pair_sorted(mesh, sides, count);
    mfq_free(sides);
    return status;
}
