/* Along a direction, each site spans the interval of the centres of its blocks. A plane cuts the
 * sites into those wholly before it, those wholly behind it, and the separator. Two sites of one
 * block share a point of their intervals, so they never fall on opposite sides. No graph is needed,
 * and the size of the separator is known exactly for every plane that is tried. */
#include "solve/dissection.h"

#include "base/fail.h"
#include "base/lanes.h"
#include "base/memory.h"
#include "base/vector.h"

#include <stdbool.h>
#include <string.h>

enum {
    MAX_DIRECTIONS = 16,
    PLANES = 64,     /* tried along each direction */
    LEAF_SITES = 16, /* a part this small is not worth cutting */
    TASK_SITES = 1024
};

typedef struct span {
    float low[MAX_DIRECTIONS], high[MAX_DIRECTIONS];
} span;

typedef struct cut {
    int direction;
    float origin, per_length; /* place a coordinate between the planes */
    int plane;
    double cost;
} cut;

/* The axes and diagonals: vectors of -1, 0 and 1 whose last non-zero entry is 1. */
static int list_directions(int dim, double directions[MAX_DIRECTIONS][MFQ_MAX_DIM])
{
    const int codes = (int)mfq_power(3, dim);
    int count = 0;
    for (int code = codes / 2 + 1; code < codes; code++) {
        double direction[MFQ_MAX_DIM] = {0};
        for (int k = 0, rest = code; k < dim; k++, rest /= 3)
            direction[k] = rest % 3 - 1;
        if (codes / 2 <= MAX_DIRECTIONS || mfq_dot(dim, direction, direction) <= 2)
            memcpy(directions[count++], direction, sizeof direction);
    }
    return count;
}

MFQ_KERNEL static void widen_spans(mfq_block block, const float *restrict centre,
                                   span *restrict spans)
{
    for (int s = 0; s < block.sites; s++) {
        span *site = spans + block.entry[s].site;
#pragma omp simd
        for (int a = 0; a < MAX_DIRECTIONS; a++) {
            site->low[a] = centre[a] < site->low[a] ? centre[a] : site->low[a];
            site->high[a] = centre[a] > site->high[a] ? centre[a] : site->high[a];
        }
    }
}

/* Returns the number of directions. A site in no block keeps an empty span. */
static int find_spans(const mfq_system *system, span *spans)
{
    double directions[MAX_DIRECTIONS][MFQ_MAX_DIM];
    const int count = list_directions(system->dim, directions);
    for (int64_t s = 0; s < system->sites; s++)
        for (int a = 0; a < MAX_DIRECTIONS; a++) {
            spans[s].low[a] = INFINITY;
            spans[s].high[a] = -INFINITY;
        }
    for (int64_t b = 0; b < system->blocks; b++) {
        float centre[MAX_DIRECTIONS] = {0};
        for (int a = 0; a < count; a++)
            centre[a] =
                (float)mfq_dot(system->dim, directions[a], system->centre + b * system->dim);
        widen_spans(mfq_system_block(system, b), centre, spans);
    }
    return count;
}

/* The number of planes before a coordinate. */
static int slab_of(const cut *plan, float x)
{
    const float slab = (x - plan->origin) * plan->per_length;
    return slab <= 0 ? 0 : slab >= PLANES ? PLANES : (int)slab;
}

/* The plane with the smallest separator for the sizes of its parts. */
static cut best_cut_along(const span *spans, const int32_t *sites, int64_t count, int direction)
{
    cut best = {.direction = direction, .origin = INFINITY, .cost = INFINITY};
    float end = -INFINITY;
    for (int64_t i = 0; i < count; i++) {
        const span *site = spans + sites[i];
        best.origin = site->high[direction] < best.origin ? site->high[direction] : best.origin;
        end = site->low[direction] > end ? site->low[direction] : end;
    }
    if (!(end > best.origin))
        return best;
    best.per_length = (PLANES + 1) / (end - best.origin);

    int64_t ending[PLANES + 1] = {0};
    int64_t starting[PLANES + 1] = {0};
    for (int64_t i = 0; i < count; i++) {
        ending[slab_of(&best, spans[sites[i]].high[direction])]++;
        starting[slab_of(&best, spans[sites[i]].low[direction])]++;
    }
    int64_t before = 0;
    int64_t behind = count;
    for (int plane = 0; plane < PLANES; plane++) {
        before += ending[plane];
        behind -= starting[plane];
        const double cost = (double)(count - before - behind + 1) / (double)(before * behind);
        if (cost < best.cost) {
            best.plane = plane;
            best.cost = cost;
        }
    }
    return best;
}

/* Sorts the sites into before, behind and separator, each in its old order. */
static void split(const span *spans, const cut *plan, int32_t *sites, int32_t *spare, int64_t count,
                  int64_t *before, int64_t *behind)
{
    int64_t in_separator = 0;
    *before = *behind = 0;
    for (int64_t i = 0; i < count; i++) {
        const span *site = spans + sites[i];
        if (slab_of(plan, site->high[plan->direction]) <= plan->plane)
            sites[(*before)++] = sites[i];
        else if (slab_of(plan, site->low[plan->direction]) > plan->plane)
            spare[(*behind)++] = sites[i];
        else
            spare[count - ++in_separator] = sites[i];
    }
    memcpy(sites + *before, spare, (size_t)*behind * sizeof *sites);
    for (int64_t i = 1; i <= in_separator; i++)
        sites[*before + *behind + i - 1] = spare[count - i];
}

/* NOLINTNEXTLINE(misc-no-recursion): the depth is about log2(count) */
static void dissect(const span *spans, int directions, int32_t *sites, int32_t *spare,
                    int64_t count)
{
    cut best = {.cost = INFINITY};
    for (int a = 0; a < directions && count > LEAF_SITES; a++) {
        const cut along = best_cut_along(spans, sites, count, a);
        best = along.cost < best.cost ? along : best;
    }
    if (isinf(best.cost))
        return;
    int64_t before = 0;
    int64_t behind = 0;
    split(spans, &best, sites, spare, count, &before, &behind);
    if (before > TASK_SITES) {
#pragma omp task
        dissect(spans, directions, sites, spare, before);
    } else {
        dissect(spans, directions, sites, spare, before);
    }
    dissect(spans, directions, sites + before, spare + before, behind);
}

mfq_status mfq_dissect(mfq_system *system)
{
    span *spans = mfq_alloc(system->sites, sizeof *spans);
    int32_t *sites = mfq_alloc(system->sites, sizeof *sites);
    int32_t *rank = mfq_alloc(system->sites, sizeof *rank);
    mfq_status status = spans && sites && rank ? MFQ_OK : mfq_out_of_memory("ordering the sites");
    if (!status) {
        const int directions = find_spans(system, spans);
        int64_t used = 0;
        int64_t unused = system->sites - system->dense.sites;
        for (int32_t s = 0; s < system->sites; s++) {
            if (s >= system->sites - system->dense.sites)
                sites[s] = s;
            else
                sites[isinf(spans[s].low[0]) ? --unused : used++] = s;
        }
#pragma omp parallel
#pragma omp single
        dissect(spans, directions, sites, rank, used);
        for (int32_t i = 0; i < system->sites; i++)
            rank[sites[i]] = i;
        status = mfq_system_renumber(system, rank);
    }
    MFQ_FREE_ALL(spans, sites, rank);
    return status;
}
