/* Neighbours vote on whether their normals agree. Groups of points then merge as in Boruvka's
 * algorithm, each with the group about which the sum of its votes is most decided. So a sign is
 * carried over a whole seam and not through one point, and a bad normal misleads no other. */
#include "normals/orient.h"

#include "base/fail.h"
#include "base/memory.h"

#include <stdlib.h>

/* Rounds before the outside votes, since a lone point's vote on it may be wrong. */
enum { ROUNDS_ALONE = 4 };

/* A union-find forest in which each point knows whether it turns against its parent. Point nz
 * stands for the outside, and stays a root. */
typedef struct forest {
    int32_t *parent;
    bool *turned;
} forest;

static int32_t find_root(const forest *groups, int32_t point, bool *turned)
{
    *turned = false;
    while (groups->parent[point] != point) {
        const int32_t parent = groups->parent[point];
        groups->turned[point] ^= groups->turned[parent];
        groups->parent[point] = groups->parent[parent];
        *turned ^= groups->turned[point];
        point = groups->parent[point];
    }
    return point;
}

/* Restates a ballot for the roots, the lower first. */
static mfq_ballot between_roots(const forest *groups, mfq_ballot vote)
{
    bool turned_a, turned_b;
    const int32_t a = find_root(groups, vote.a, &turned_a),
                  b = find_root(groups, vote.b, &turned_b);
    return (mfq_ballot){a < b ? a : b, a < b ? b : a,
                        turned_a == turned_b ? vote.agree : -vote.agree};
}

static int by_pair(const void *left, const void *right)
{
    const mfq_ballot *x = left, *y = right;
    if (x->a != y->a || x->b != y->b)
        return x->a < y->a || (x->a == y->a && x->b < y->b) ? -1 : 1;
    return (x->agree > y->agree) - (x->agree < y->agree);
}

/* Leaves one ballot for each pair of groups, and returns their number. */
static int64_t tally(const forest *groups, mfq_ballot *votes, int64_t count)
{
    int64_t open = 0, pairs = 0;
    for (int64_t i = 0; i < count; i++) {
        votes[open] = between_roots(groups, votes[i]);
        open += votes[open].a != votes[open].b && votes[open].agree != 0;
    }
    qsort(votes, (size_t)open, sizeof *votes, by_pair);
    for (int64_t i = 0; i < open; i++)
        if (pairs > 0 && votes[pairs - 1].a == votes[i].a && votes[pairs - 1].b == votes[i].b)
            votes[pairs - 1].agree += votes[i].agree;
        else
            votes[pairs++] = votes[i];
    return pairs;
}

/* `strongest` is zero before and after. */
static void merge_groups(const forest *groups, const mfq_ballot *votes, int64_t count,
                         float *strongest)
{
    for (int64_t i = 0; i < count; i++) {
        strongest[votes[i].a] = fmaxf(strongest[votes[i].a], fabsf(votes[i].agree));
        strongest[votes[i].b] = fmaxf(strongest[votes[i].b], fabsf(votes[i].agree));
    }
    for (int64_t i = 0; i < count; i++) {
        if (fabsf(votes[i].agree) < fminf(strongest[votes[i].a], strongest[votes[i].b]))
            continue;
        const mfq_ballot vote = between_roots(groups, votes[i]);
        if (vote.a != vote.b) {
            groups->parent[vote.a] = vote.b;
            groups->turned[vote.a] = vote.agree < 0;
        }
    }
    for (int64_t i = 0; i < count; i++)
        strongest[votes[i].a] = strongest[votes[i].b] = 0;
}

static void elect(const mfq_oriented_cloud *cloud, const forest *groups, mfq_ballot *votes,
                  float *strongest)
{
    for (int32_t j = 0; j <= cloud->nz; j++)
        groups->parent[j] = j;
    int64_t count = mfq_poll_neighbours(cloud, votes);
    for (int round = 0; round <= ROUNDS_ALONE || count > 0; round++) {
        if (round == ROUNDS_ALONE) {
            mfq_poll_outside(cloud, votes + count);
            count += cloud->nz;
        }
        count = tally(groups, votes, count);
        merge_groups(groups, votes, count, strongest);
    }
    for (int32_t j = 0; j < cloud->nz; j++) {
        bool turned;
        groups->parent[j] = find_root(groups, j, &turned);
        groups->turned[j] = turned;
        cloud->normal[j] = point_times(turned ? -1 : 1, cloud->normal[j]);
    }
}

mfq_status mfq_orient(const mfq_oriented_cloud *cloud)
{
    const forest groups = {mfq_calloc(cloud->nz + 1, sizeof *groups.parent),
                           mfq_calloc(cloud->nz + 1, sizeof *groups.turned)};
    mfq_ballot *votes = mfq_calloc(cloud->nz * (MFQ_VOTERS + 1), sizeof *votes);
    float *strongest = mfq_calloc(cloud->nz + 1, sizeof *strongest);
    const bool fits = groups.parent && groups.turned && votes && strongest;
    if (fits)
        elect(cloud, &groups, votes, strongest);
    MFQ_FREE_ALL(votes, strongest);
    const mfq_status status =
        fits ? mfq_orient_groups(cloud, groups.parent) : mfq_out_of_memory("orienting the normals");
    MFQ_FREE_ALL(groups.parent, groups.turned);
    return status;
}
