#include "shape/mend/holes.h"

#include "base/fail.h"
#include "base/memory.h"

#include <string.h>

/* A walk along open sides. End 2 i + k is the start or the end of the i-th of them. */
typedef struct walk {
    MFQ_LIST(int32_t) vertex; /* of each end; -1 once it is walked */
    int64_t *first, *next;    /* the ends at each vertex, as linked lists */
    int64_t *place;           /* of each vertex on the path, or -1 */
    int32_t *path;
} walk;

static double diagonal2(const mfq_topology *mesh, const int32_t *rim, int64_t count, int64_t i)
{
    return point_distance2(mesh->vertex[rim[(i + count - 1) % count]],
                           mesh->vertex[rim[(i + 1) % count]]);
}

/* Cuts off the ears with the shortest diagonals first, which zips a slit from its ends. Each sweep
 * takes all that are at most twice as long as the shortest. */
static bool add_cap(mfq_topology *mesh, int32_t *rim, int64_t count)
{
    while (count >= 3) {
        double shortest2 = INFINITY;
        for (int64_t i = 0; i < count; i++)
            shortest2 = fmin(shortest2, diagonal2(mesh, rim, count, i));
        int64_t kept = 0;
        for (int64_t i = 0; i < count; i++) {
            const int32_t before = rim[kept > 0 ? kept - 1 : count - 1],
                          after = rim[(i + 1) % count];
            if (kept + count - i < 3 ||
                point_distance2(mesh->vertex[before], mesh->vertex[after]) > 4 * shortest2)
                rim[kept++] = rim[i];
            else if (!mfq_add_triangle(mesh, after, rim[i], before))
                return false;
        }
        count = kept;
    }
    return true;
}

/* Takes an open side at a vertex, and returns its other end, or -1. */
static int32_t step_from(walk *w, int32_t vertex)
{
    int64_t *end = w->first + vertex;
    while (*end >= 0 && w->vertex.items[*end] < 0)
        *end = w->next[*end];
    if (*end < 0)
        return -1;
    const int32_t other = w->vertex.items[*end ^ 1];
    w->vertex.items[*end] = w->vertex.items[*end ^ 1] = -1;
    return other;
}

/* Whenever the path meets itself, it has gone round a hole. */
static bool close_from(mfq_topology *mesh, walk *w, int32_t vertex, mfq_mending *mending)
{
    int64_t length = 0;
    for (; vertex >= 0; vertex = step_from(w, vertex)) {
        const int64_t loop = w->place[vertex];
        for (int64_t i = loop; loop >= 0 && i < length; i++)
            w->place[w->path[i]] = -1;
        if (loop >= 0 && !add_cap(mesh, w->path + loop, length - loop))
            return false;
        mending->holes += loop >= 0;
        length = loop >= 0 ? loop : length;
        w->place[vertex] = length;
        w->path[length++] = vertex;
    }
    while (length > 0)
        w->place[w->path[--length]] = -1;
    return true;
}

static bool list_open_sides(const mfq_topology *mesh, walk *w, mfq_mending *mending)
{
    memset(w->first, -1, (size_t)mesh->vertices * sizeof *w->first);
    memset(w->place, -1, (size_t)mesh->vertices * sizeof *w->place);
    mfq_xyz *longest = mending->longest_open;
    for (int64_t side = 0; side < 3 * mesh->triangles; side++) {
        if (mesh->twin[side] >= 0)
            continue;
        const int32_t ends[] = {mesh->start[side], mfq_side_end(mesh, side)};
        const bool is_longest = point_distance2(mesh->vertex[ends[0]], mesh->vertex[ends[1]]) >
                                point_distance2(longest[0], longest[1]);
        for (int k = 0; k < 2; k++) {
            longest[k] = is_longest ? mesh->vertex[ends[k]] : longest[k];
            w->next[w->vertex.count] = w->first[ends[k]];
            w->first[ends[k]] = w->vertex.count;
            if (!mfq_list_push(w->vertex, ends[k]))
                return false;
        }
    }
    return true;
}

mfq_status mfq_close_holes(mfq_topology *mesh, mfq_mending *mending)
{
    mending->open_edges = mesh->open;
    if (mesh->open == 0)
        return MFQ_OK;
    const int64_t triangles = mesh->triangles;
    walk w = {.first = mfq_alloc(mesh->vertices, sizeof *w.first),
              .next = mfq_alloc(2 * mesh->open, sizeof *w.next),
              .place = mfq_alloc(mesh->vertices, sizeof *w.place),
              .path = mfq_calloc(mesh->open + 1, sizeof *w.path)};
    bool fits = w.first && w.next && w.place && w.path && list_open_sides(mesh, &w, mending);
    for (int64_t end = 0; end < w.vertex.count && fits; end++)
        fits = close_from(mesh, &w, w.vertex.items[end], mending);
    MFQ_FREE_ALL(w.vertex.items, w.first, w.next, w.place, w.path);
    mending->cap_facets = mesh->triangles - triangles;
    const mfq_status status = fits ? mfq_pair_sides(mesh) : mfq_out_of_memory("closing the holes");
    for (int64_t side = 0; !status && side < 3 * mesh->triangles; side++)
        if (mesh->twin[side] < 0)
            return mfq_fail(MFQ_INVALID_SHAPE,
                            "the mesh is one-sided near %s, so it has no inside; repair it",
                            point_text(3, mesh->vertex[mesh->start[side]]).text);
    return status;
}
