/* The sides of closed surfaces that neither interior nodes nor the sky have decided. Each is first
 * turned away from what it encloses, and then once more for each other surface that encloses it. */
#include "normals/orient.h"

#include "base/fail.h"
#include "base/memory.h"
#include "base/sort.h"

enum { DIRECTIONS = 27, PROBES = 15 };

typedef struct shell {
    int64_t first, count; /* its range in `member` */
    mfq_bounds bounds;
    bool decided, cavity;
} shell;

typedef struct shell_set {
    const mfq_oriented_cloud *cloud;
    MFQ_LIST(shell) shells;
    int32_t *member; /* the points, shell by shell */
} shell_set;

static mfq_xyz position(const shell_set *set, int64_t place)
{
    const int dim = set->cloud->dim;
    return point_from(dim, set->cloud->z + (int64_t)set->member[place] * dim);
}

static void turn(const shell_set *set, const shell *part)
{
    for (int64_t i = part->first; i < part->first + part->count; i++)
        set->cloud->normal[set->member[i]] = point_times(-1, set->cloud->normal[set->member[i]]);
}

/* At the point that lies furthest in some direction, the outward normal has that direction. */
static bool faces_inward(const shell_set *set, const shell *part)
{
    double outward = 0;
    for (int d = 0; d < DIRECTIONS; d++) {
        const int steps[] = {d % 3 - 1, d / 3 % 3 - 1, d / 9 - 1};
        const mfq_xyz direction = point_unit((mfq_xyz){{steps[0], steps[1], steps[2]}});
        int64_t furthest = part->first;
        for (int64_t i = part->first; i < part->first + part->count; i++)
            if (point_dot(point_minus(position(set, i), position(set, furthest)), direction) > 0)
                furthest = i;
        outward += point_dot(set->cloud->normal[set->member[furthest]], direction);
    }
    return outward < 0;
}

static bool may_enclose(const shell *outer, const shell *inner)
{
    return outer != inner && !inner->decided &&
           bounds_distance2(&outer->bounds, inner->bounds.lower) == 0 &&
           bounds_distance2(&outer->bounds, inner->bounds.upper) == 0;
}

/* Whether most of some points of `inner` lie behind their nearest points of `outer`. */
static bool encloses(const shell_set *set, const shell *outer, const mfq_kdtree *tree,
                     const shell *inner)
{
    double behind = 0;
    for (int64_t probe = 0; probe < PROBES; probe++) {
        const mfq_xyz x = position(set, inner->first + probe * inner->count / PROBES);
        int64_t j = 0;
        double distance2;
        mfq_kdtree_nearest(tree, x.x, 1, &j, &distance2);
        behind += point_dot(point_unit(point_minus(position(set, outer->first + j), x)),
                            set->cloud->normal[set->member[outer->first + j]]);
    }
    return behind > 0;
}

/* `points` has room for the whole cloud. */
static mfq_status mark_cavities(const shell_set *set, const shell *outer, mfq_xyz *points)
{
    mfq_kdtree *tree = NULL;
    for (shell *inner = set->shells.items; inner < set->shells.items + set->shells.count; inner++) {
        if (!may_enclose(outer, inner))
            continue;
        if (!tree) {
            for (int64_t i = 0; i < outer->count; i++)
                points[i] = position(set, outer->first + i);
            const mfq_status status =
                mfq_kdtree_create(3, outer->count, (const double *)points, &tree);
            if (status)
                return status;
        }
        inner->cavity ^= encloses(set, outer, tree, inner);
    }
    mfq_kdtree_destroy(tree);
    return MFQ_OK;
}

/* `start` has room for each name of a group, and one more. */
static mfq_status collect(shell_set *set, const int32_t *group, int64_t *start)
{
    const int64_t nz = set->cloud->nz;
    mfq_group_by_label(nz, group, nz + 1, start, set->member);
    for (int64_t name = 0; name <= nz; name++) {
        shell part = {start[name], start[name + 1] - start[name], bounds_empty(), name == nz,
                      false};
        for (int64_t i = start[name]; i < start[name + 1]; i++)
            bounds_include(&part.bounds, position(set, i));
        if (part.count > 0 && !mfq_list_push(set->shells, part))
            return mfq_out_of_memory("orienting the normals");
    }
    return MFQ_OK;
}

mfq_status mfq_orient_groups(const mfq_oriented_cloud *cloud, const int32_t *group)
{
    shell_set set = {.cloud = cloud, .member = mfq_calloc(cloud->nz, sizeof *set.member)};
    int64_t *start = mfq_alloc(cloud->nz + 2, sizeof *start);
    mfq_xyz *points = mfq_alloc(cloud->nz, sizeof *points);
    mfq_status status = set.member && start && points ? collect(&set, group, start)
                                                      : mfq_out_of_memory("orienting the normals");
    const shell *shells = set.shells.items;
    for (int64_t s = 0; s < set.shells.count; s++)
        if (!shells[s].decided && faces_inward(&set, shells + s))
            turn(&set, shells + s);
    for (int64_t s = 0; s < set.shells.count && !status; s++)
        status = mark_cavities(&set, shells + s, points);
    for (int64_t s = 0; s < set.shells.count; s++)
        if (shells[s].cavity)
            turn(&set, shells + s);
    MFQ_FREE_ALL(set.shells.items, set.member, start, points);
    return status;
}
