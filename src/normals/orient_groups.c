/* The sides of closed surfaces that neither interior nodes nor the sky have decided. Each is first
 * turned away from what it encloses, and then once more for each other surface that encloses it. */
#include "normals/orient.h"

#include "base/fail.h"
#include "base/memory.h"

enum { DIRECTIONS = 27, PROBES = 15 };

typedef struct shell {
    int32_t first, count; /* its range in `member` */
    mfq_bounds bounds;
    bool decided, cavity;
} shell;

typedef struct shell_set {
    const mfq_oriented_cloud *cloud;
    int32_t count;
    shell *shells;
    int32_t *member; /* the points, shell by shell */
} shell_set;

static mfq_xyz position(const shell_set *set, int64_t place)
{
    const int dim = set->cloud->dim;
    return point_from(dim, set->cloud->z + (int64_t)set->member[place] * dim);
}

static void turn(const shell_set *set, const shell *part)
{
    for (int32_t i = part->first; i < part->first + part->count; i++)
        set->cloud->normal[set->member[i]] = point_times(-1, set->cloud->normal[set->member[i]]);
}

/* At the point that lies furthest in some direction, the outward normal has that direction. */
static bool faces_inward(const shell_set *set, const shell *part)
{
    double outward = 0;
    for (int d = 0; d < DIRECTIONS; d++) {
        const int steps[] = {d % 3 - 1, d / 3 % 3 - 1, d / 9 - 1};
        const mfq_xyz direction = point_unit((mfq_xyz){{steps[0], steps[1], steps[2]}});
        int32_t furthest = part->first;
        for (int32_t i = part->first; i < part->first + part->count; i++)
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
    for (shell *inner = set->shells; inner < set->shells + set->count; inner++) {
        if (!may_enclose(outer, inner))
            continue;
        if (!tree) {
            for (int32_t i = 0; i < outer->count; i++)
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

/* A counting sort. `next` is zeroed, with a place for each name of a group. */
static mfq_status collect(shell_set *set, const int32_t *group, int32_t *next)
{
    const int64_t nz = set->cloud->nz;
    int32_t count = 0;
    for (int64_t j = 0; j < nz; j++)
        count += next[group[j]]++ == 0;
    set->shells = mfq_calloc(count, sizeof *set->shells);
    if (!set->shells)
        return mfq_out_of_memory("orienting the normals");
    for (int32_t name = 0, first = 0; name <= nz; name++) {
        const int32_t size = next[name];
        if (size > 0)
            set->shells[set->count++] = (shell){first, size, bounds_empty(), name == nz, false};
        next[name] = first;
        first += size;
    }
    for (int32_t j = 0; j < nz; j++)
        set->member[next[group[j]]++] = j;
    for (shell *part = set->shells; part < set->shells + set->count; part++)
        for (int32_t i = part->first; i < part->first + part->count; i++)
            bounds_include(&part->bounds, position(set, i));
    return MFQ_OK;
}

mfq_status mfq_orient_groups(const mfq_oriented_cloud *cloud, const int32_t *group)
{
    shell_set set = {.cloud = cloud, .member = mfq_calloc(cloud->nz, sizeof *set.member)};
    int32_t *next = mfq_calloc(cloud->nz + 1, sizeof *next);
    mfq_xyz *points = mfq_alloc(cloud->nz, sizeof *points);
    mfq_status status = set.member && next && points ? collect(&set, group, next)
                                                     : mfq_out_of_memory("orienting the normals");
    for (int32_t s = 0; s < set.count; s++)
        if (!set.shells[s].decided && faces_inward(&set, set.shells + s))
            turn(&set, set.shells + s);
    for (int32_t s = 0; s < set.count && !status; s++)
        status = mark_cavities(&set, set.shells + s, points);
    for (int32_t s = 0; s < set.count; s++)
        if (set.shells[s].cavity)
            turn(&set, set.shells + s);
    MFQ_FREE_ALL(set.shells, set.member, next, points);
    return status;
}
