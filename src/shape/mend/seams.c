#include "shape/mend/seams.h"

#include "base/fail.h"
#include "base/memory.h"
#include "base/sort.h"
#include "nodes/kdtree.h"
#include "shape/mend/tuning.h"

#include <stdlib.h>
#include <string.h>

static mfq_status weld_equal_vertices(mfq_topology *mesh)
{
    int64_t *name = mfq_calloc(mesh->vertices, sizeof *name);
    const mfq_status status = name ? mfq_name_points(mesh->vertices, mesh->vertex, name)
                                   : mfq_out_of_memory("welding the mesh");
    for (int64_t side = 0; side < 3 * mesh->triangles && !status; side++)
        mesh->start[side] = (int32_t)name[mesh->start[side]];
    mfq_free(name);
    return status;
}

typedef struct loose_end {
    int32_t vertex;
    int64_t sheet;
} loose_end;

/* A vertex that lies on a side, at this share of its length. */
typedef struct stitch {
    int32_t vertex;
    double along;
} stitch;

/* The ends of the open sides, and the search among them. */
typedef struct seam_search {
    mfq_topology *mesh;
    mfq_mending *mending;
    double reach;
    bool only_between_sheets;
    MFQ_LIST(loose_end) ends;
    MFQ_LIST(mfq_xyz) points;
    mfq_kdtree *tree;
    int32_t *target; /* of each vertex; -1 unless it is loose */

    loose_end own;
    int32_t corner[3]; /* of the triangle whose first side is being stitched */
    MFQ_LIST(stitch) stitches;
    bool fits;
} seam_search;

static mfq_status find_loose_ends(seam_search *s)
{
    const mfq_topology *mesh = s->mesh;
    s->target = mfq_alloc(mesh->vertices, sizeof *s->target);
    if (!s->target)
        return mfq_out_of_memory("welding the mesh");
    memset(s->target, -1, (size_t)mesh->vertices * sizeof *s->target);
    for (int64_t side = 0; side < 3 * mesh->triangles; side++)
        for (int end = 0; end < 2 && mesh->twin[side] < 0; end++) {
            const int32_t vertex = end ? mfq_side_end(mesh, side) : mesh->start[side];
            if (s->target[vertex] >= 0)
                continue;
            s->target[vertex] = vertex;
            if (!mfq_list_push(s->ends, (loose_end){vertex, mfq_sheet_of(mesh, side / 3)}) ||
                !mfq_list_push(s->points, mesh->vertex[vertex]))
                return mfq_out_of_memory("welding the mesh");
        }
    return mfq_kdtree_create(3, s->points.count, (const double *)s->points.items, &s->tree);
}

static bool may_join(const seam_search *s, loose_end other)
{
    return !s->only_between_sheets || other.sheet != s->own.sheet;
}

static bool takes_weld(void *context, int64_t index, double unused)
{
    (void)unused;
    const seam_search *s = context;
    const loose_end other = s->ends.items[index];
    return other.vertex < s->own.vertex && s->target[other.vertex] == other.vertex &&
           may_join(s, other);
}

/* Replaces each loose vertex by an earlier one within reach. Returns the number of changes. */
static int64_t weld(seam_search *s)
{
    int64_t welds = 0;
    for (int64_t i = 0; i < s->ends.count; i++) {
        s->own = s->ends.items[i];
        const int64_t other =
            mfq_kdtree_first(s->tree, s->points.items[i].x, s->reach, takes_weld, s);
        if (other >= 0) {
            s->target[s->own.vertex] = s->ends.items[other].vertex;
            welds++;
        }
    }
    for (int32_t *v = s->mesh->start; v < s->mesh->start + 3 * s->mesh->triangles; v++)
        while (s->target[*v] >= 0 && s->target[*v] != *v)
            *v = s->target[*v];
    return welds;
}

static bool note_stitch(void *context, int64_t index, double unused)
{
    (void)unused;
    seam_search *s = context;
    const loose_end end = s->ends.items[index];
    const mfq_xyz a = s->mesh->vertex[s->corner[0]], b = s->mesh->vertex[s->corner[1]];
    const mfq_xyz x = s->points.items[index];
    const double along = point_dot(point_minus(x, a), point_minus(b, a)) / point_distance2(a, b);
    const double gap = point_distance(x, point_between(a, b, along));
    if (!(gap < fmin(s->reach, fmin(along, 1 - along) * point_distance(a, b))) ||
        end.vertex == s->corner[2] || !may_join(s, end))
        return true;
    s->mending->widest_stitch = fmax(s->mending->widest_stitch, gap);
    return s->fits = s->fits && mfq_list_push(s->stitches, (stitch){end.vertex, along});
}

static int compare_stitches(const void *left, const void *right)
{
    const stitch *a = left, *b = right;
    return a->along != b->along ? (a->along > b->along ? 1 : -1) : a->vertex - b->vertex;
}

/* Cuts the triangle of an open side into a fan. `place` has the piece that holds each of its
 * sides: the second side goes to the fan's last piece, and the third stays. */
static void stitch_side(seam_search *s, int64_t *place, int c)
{
    mfq_topology *mesh = s->mesh;
    for (int k = 0; k < 3; k++)
        s->corner[k] = mesh->start[3 * place[c] + (c + k) % 3];
    const mfq_xyz a = mesh->vertex[s->corner[0]], b = mesh->vertex[s->corner[1]];
    s->stitches.count = 0;
    mfq_kdtree_visit_ball(s->tree, point_between(a, b, 0.5).x, point_distance(a, b) / 2,
                          note_stitch, s);
    if (s->stitches.count > 1)
        qsort(s->stitches.items, (size_t)s->stitches.count, sizeof(stitch), compare_stitches);
    for (int64_t i = 0, last = place[c]; i < s->stitches.count && s->fits; i++) {
        int32_t rest[3];
        memcpy(rest, mesh->start + 3 * last, sizeof rest);
        rest[c] = mesh->start[3 * last + (c + 1) % 3] = s->stitches.items[i].vertex;
        last = mesh->triangles;
        s->fits = mfq_add_triangle(mesh, rest[0], rest[1], rest[2]);
        if (c == 0)
            place[c + 1] = last;
    }
}

/* Returns the number of stitches. */
static int64_t stitch_all(seam_search *s)
{
    const int64_t triangles = s->mesh->triangles;
    for (int64_t t = 0; t < triangles; t++) {
        int64_t place[] = {t, t, t};
        s->own.sheet = mfq_sheet_of(s->mesh, t);
        for (int c = 0; c < 3 && s->fits; c++)
            if (s->mesh->twin[3 * t + c] < 0)
                stitch_side(s, place, c);
    }
    s->mending->stitches += s->mesh->triangles - triangles;
    return s->mesh->triangles - triangles;
}

static mfq_status tidy(mfq_topology *mesh, bool keeps_copies)
{
    const mfq_status status = mfq_drop_spare_triangles(mesh, keeps_copies);
    return status ? status : mfq_pair_sides(mesh);
}

static mfq_status sew(seam_search s, int64_t (*step)(seam_search *))
{
    if (s.mesh->open == 0)
        return MFQ_OK;
    mfq_status status = find_loose_ends(&s);
    const bool has_changed = !status && step(&s) > 0;
    mfq_kdtree_destroy(s.tree);
    MFQ_FREE_ALL(s.ends.items, s.points.items, s.target, s.stitches.items);
    if (!s.fits)
        return mfq_out_of_memory("stitching the mesh");
    return has_changed ? tidy(s.mesh, false) : status;
}

/* The reach grows tenfold in each round, which serves only the sides that are still open, so no
 * fine detail is welded away. The last rounds join separate sheets alone; within a sheet, a cap
 * does better. */
mfq_status mfq_close_seams(mfq_topology *mesh, mfq_mending *mending)
{
    mfq_bounds bounds = bounds_empty();
    for (int64_t side = 0; side < 3 * mesh->triangles; side++)
        bounds_include(&bounds, mesh->vertex[mesh->start[side]]);
    mfq_status status = weld_equal_vertices(mesh);
    if (!status)
        status = tidy(mesh, true);
    if (!status && mesh->open > 0)
        status = tidy(mesh, false);
    double reach = 10 * long_rounding;
    while (reach < 2 * widest_seam && !status) {
        const seam_search s = {mesh, mending, mfq_tolerance(&bounds, reach), reach > 2 * six_digits,
                               .fits = true};
        status = sew(s, weld);
        if (!status)
            status = sew(s, stitch_all);
        reach = fmax(10 * reach, sides_touch);
    }
    return status;
}
