#include "mpi/blocks.h"

#include "base/random.h"
#include "base/sort.h"

#include <stdlib.h>

enum { SAMPLES = 8192, FEWEST_SAMPLES = 64 }; /* of all ranks, and of one, in Y and again in Z */
enum { PROBES = 1024, SLOTS = 8 * PROBES };   /* the boxes that are counted, and their table */

static const double work_of_z = 4; /* of a node on the boundary, for that of one in Y */

typedef struct sample {
    double x[3], nodes; /* that it stands for */
} sample;

typedef struct divider {
    mfq_group *group;
    mfq_rank_blocks *blocks;
    int64_t each;    /* samples of a rank in Y, or in Z */
    sample *samples; /* Y's of all ranks, and then Z's */
} divider;

static int box_along(const mfq_block_of_boxes *grid, const double *x, int axis)
{
    return (int)((x[axis] - grid->origin.x[axis]) * (1 / grid->unit));
}

static mfq_status take_samples(const divider *d, mfq_strided nodes, sample *all)
{
    mfq_random random = {(uint64_t)d->group->rank};
    sample *own = all + d->group->rank * d->each;
    for (int64_t i = 0; i < d->each && nodes.count > 0; i++) {
        const int64_t node =
            (i * nodes.count + (int64_t)(mfq_random_bits(&random) % (uint64_t)nodes.count)) /
            d->each;
        for (int k = 0; k < d->blocks->dim; k++)
            own[i].x[k] = nodes.x[node * nodes.width + k];
        own[i].nodes = (double)nodes.count / (double)d->each;
    }
    return mfq_group_check(d->group, MPI_Allgather(MPI_IN_PLACE, 0, MPI_DATATYPE_NULL, all,
                                                   (int)(4 * d->each), MPI_DOUBLE, d->group->comm));
}

typedef struct tally {
    uint64_t box[SLOTS]; /* 0 if the slot is free */
    int probe[SLOTS];    /* the first that lies in it */
    int first_of[PROBES];
    double count[PROBES], size[PROBES];
} tally;

static int slot_of(const tally *t, const mfq_rank_blocks *blocks, const double *x, uint64_t *box)
{
    *box = 0;
    for (int k = 0; k < blocks->dim; k++)
        *box = (*box + (uint64_t)box_along(&blocks->own, x, k)) * 0x9e3779b97f4a7c15;
    *box |= 1;
    int slot = (int)((*box >> 40) % SLOTS);
    while (t->box[slot] && t->box[slot] != *box)
        slot = (slot + 1) % SLOTS;
    return slot;
}

static int compare_sizes(const void *a, const void *b)
{
    return (*(const double *)a > *(const double *)b) - (*(const double *)a < *(const double *)b);
}

/* As a serial grid finds it from all its boxes, but from those of some nodes. */
static mfq_status find_usual_size(const divider *d, mfq_strided nodes, const sample *samples,
                                  double total, double *usual)
{
    tally *t = mfq_calloc(1, sizeof *t);
    if (!t)
        return mfq_out_of_memory("counting the nodes");
    uint64_t box = 0;
    double passed = 0;
    for (int64_t i = 0, probe = 0; i < d->each * d->group->size; i++)
        for (passed += samples[i].nodes;
             probe < PROBES && ((double)probe + 0.5) * total < PROBES * passed; probe++) {
            const int slot = slot_of(t, d->blocks, samples[i].x, &box);
            t->first_of[probe] = t->probe[slot] = t->box[slot] ? t->probe[slot] : (int)probe;
            t->box[slot] = box;
        }
    for (int64_t i = 0; i < nodes.count; i++) {
        const int slot = slot_of(t, d->blocks, nodes.x + i * nodes.width, &box);
        t->count[t->probe[slot]] += t->box[slot] != 0;
    }
    const mfq_status status = mfq_merge_in_group(d->group, MFQ_ADD_UP, PROBES, t->count);
    for (int probe = 0; probe < PROBES; probe++)
        t->size[probe] = t->count[t->first_of[probe]];
    qsort(t->size, PROBES, sizeof *t->size, compare_sizes);
    *usual = t->size[2 * PROBES / 3];
    mfq_free(t);
    return status;
}

static mfq_status lay_grid(const divider *d, const mfq_bounds *bounds, mfq_strided y, mfq_strided z,
                           double spacings)
{
    mfq_block_of_boxes *grid = &d->blocks->own;
    const bool is_solid = grid->ny > 0;
    const int dim = d->blocks->dim, filled = dim - !is_solid;
    const double total = (double)(is_solid ? grid->ny : grid->nz);
    mfq_unit_search search = mfq_start_unit_search(dim, filled, bounds, total, spacings);
    for (double usual = 0; mfq_try_next_unit(&search, usual);) {
        if (!mfq_lay_out_boxes(dim, bounds, search.unit, total, grid))
            return MFQ_NO_RULE;
        const mfq_status status = find_usual_size(
            d, is_solid ? y : z, d->samples + !is_solid * d->each * d->group->size, total, &usual);
        if (status)
            return status;
    }
    return MFQ_OK;
}

static double work_of(const divider *d, int64_t item)
{
    return d->samples[item].nodes * (item < d->each * d->group->size ? 1 : work_of_z);
}

/* Across the samples' widest extent, at the plane that is nearest to a fair share of the work. */
static mfq_status halve(const divider *d, int first, int end, int64_t count, mfq_keyed *items)
{
    if (end - first < 2)
        return MFQ_OK;
    mfq_block_of_boxes *own = &d->blocks->own;
    const int middle = (first + end) / 2;
    mfq_bounds bounds = bounds_empty();
    double share = 0;
    for (int64_t i = 0; i < count; i++) {
        bounds_include(&bounds, point_from(3, d->samples[items[i].item].x));
        share += work_of(d, items[i].item) * (middle - first) / (end - first);
    }
    mfq_halving *cut = d->blocks->halving + middle;
    *cut = (mfq_halving){count > 0 ? bounds_longest_axis(&bounds) : 0, 0};
    for (int64_t i = 0; i < count; i++)
        items[i].key = (uint64_t)box_along(own, d->samples[items[i].item].x, cut->axis);
    if (mfq_sort(count, items))
        return MFQ_OUT_OF_MEMORY;
    int64_t lower = 0;
    for (int64_t next = 0; lower < count; lower = next) {
        double layer = 0;
        for (; next < count && items[next].key == items[lower].key; next++)
            layer += work_of(d, items[next].item);
        cut->plane = (int)items[lower].key + (layer / 2 <= share);
        if (layer / 2 > share)
            break;
        share -= layer;
    }
    const int rank = d->group->rank;
    if (first <= rank && rank < middle)
        own->upper[cut->axis] =
            (int)mfq_max(own->lower[cut->axis], mfq_min(own->upper[cut->axis], cut->plane));
    else if (middle <= rank && rank < end)
        own->lower[cut->axis] =
            (int)mfq_min(own->upper[cut->axis], mfq_max(own->lower[cut->axis], cut->plane));
    const mfq_status status = halve(d, first, middle, lower, items);
    return status ? status : halve(d, middle, end, count - lower, items + lower);
}

mfq_status mfq_find_blocks(mfq_group *group, const mfq_bounds *bounds, mfq_strided y, mfq_strided z,
                           double spacings, mfq_rank_blocks *blocks)
{
    divider d = {group, blocks, mfq_max(FEWEST_SAMPLES, SAMPLES / group->size), NULL};
    const int64_t samples = 2 * d.each * group->size;
    d.samples = mfq_calloc(samples, sizeof *d.samples);
    mfq_keyed *items = mfq_alloc(samples, sizeof *items);
    blocks->ranks = group->size;
    blocks->halving = mfq_alloc(group->size, sizeof *blocks->halving);
    const bool fits = d.samples && items && blocks->halving;
    mfq_status status =
        mfq_meet(group, fits ? MFQ_OK : mfq_out_of_memory("dividing the nodes"), MFQ_TO_SHARE, 0);
    if (!status && fits && !(status = take_samples(&d, y, d.samples)) &&
        !(status = take_samples(&d, z, d.samples + samples / 2)) &&
        !(status = lay_grid(&d, bounds, y, z, spacings))) {
        int64_t count = 0;
        for (int64_t i = 0; i < samples; i++)
            if (d.samples[i].nodes > 0)
                items[count++].item = i;
        status = halve(&d, 0, group->size, count, items);
    }
    MFQ_FREE_ALL(d.samples, items);
    return status;
}

static bool address(const mfq_rank_blocks *blocks, int first, int end, const int *box,
                    mfq_halo halo, int32_t node, mfq_addresses *addresses)
{
    while (end - first > 1) {
        const int middle = (first + end) / 2;
        const mfq_halving cut = blocks->halving[middle];
        const bool is_lower = box[cut.axis] < cut.plane + halo.above,
                   is_upper = box[cut.axis] >= cut.plane - halo.below;
        if (is_lower && is_upper && !address(blocks, first, middle, box, halo, node, addresses))
            return false;
        *(is_upper ? &first : &end) = middle;
    }
    return mfq_list_push(*addresses, (mfq_address){first, node});
}

bool mfq_address_nodes(const mfq_rank_blocks *blocks, mfq_strided nodes, mfq_halo halo,
                       mfq_addresses *addresses)
{
    bool fits = mfq_list_reserve(*addresses, nodes.count);
    for (int32_t i = 0; i < nodes.count && fits; i++) {
        int box[3] = {0};
        for (int k = 0; k < blocks->dim; k++)
            box[k] = box_along(&blocks->own, nodes.x + (int64_t)i * nodes.width, k);
        fits = address(blocks, 0, blocks->ranks, box, halo, i, addresses);
    }
    return fits;
}
