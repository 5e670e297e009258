#include "hats/grid.h"

#include "base/fail.h"
#include "base/memory.h"
#include "nodes/cloud.h"

enum { MOST_BOXES = 16, TRIALS = 5, CROWDED = 4096 }; /* for each node; of a size; in a box */

/* No round number, so that a flat face seldom lies in a plane of the grid. */
static const double offset = MFQ_GRID_MARGIN + 0.3719;

mfq_unit_search mfq_start_unit_search(int dim, int filled, const mfq_bounds *bounds, double nodes,
                                      double spacings)
{
    return (mfq_unit_search){filled, 0, spacings,
                             spacings * pow(bounds_volume(dim, bounds), 1.0 / dim) /
                                 pow(nodes, 1.0 / filled)};
}

bool mfq_try_next_unit(mfq_unit_search *search, double usual)
{
    if (search->trials++ == 0)
        return true;
    const double misfit = pow(usual, 1.0 / search->filled) / search->spacings;
    search->unit /= misfit;
    return search->trials <= TRIALS && fabs(misfit - 1) > 0.03;
}

bool mfq_lay_out_boxes(int dim, const mfq_bounds *bounds, double unit, double nodes,
                       mfq_block_of_boxes *block)
{
    double boxes = 1;
    block->unit = unit;
    block->longest = 0;
    for (int k = 0; k < 3; k++) {
        const double side = k < dim ? ceil(bounds_extent(bounds, k) / unit + 2 * offset) : 1;
        if (!((boxes *= side) <= MOST_BOXES * nodes && side < INT32_MAX / 2))
            return false;
        block->origin.x[k] = k < dim ? bounds->lower.x[k] - offset * unit : 0;
        block->lower[k] = 0;
        block->upper[k] = (int)side;
        block->longest = (int)mfq_max(block->longest, block->upper[k]);
    }
    return true;
}

/* A whole grid has its margin already. */
static bool lay_out(mfq_box_grid *grid)
{
    const mfq_block_of_boxes *block = &grid->block;
    grid->unit = block->unit;
    grid->boxes = 1;
    for (int k = 0; k < 3; k++) {
        const int margin =
            block->peers && k < grid->dim ? mfq_halo_of_z.below + MFQ_GRID_MARGIN + 1 : 0;
        grid->shift.x[k] = block->lower[k] - margin;
        grid->stride[k] = grid->boxes;
        grid->boxes *= grid->side[k] = block->upper[k] - block->lower[k] + 2 * margin;
        if (grid->boxes > INT32_MAX)
            return false;
    }
    grid->origin = point_step(block->origin, grid->unit, grid->shift);
    return true;
}

/* All blocks must find a node in the same box, so this rounds alike in each. */
static inline double place_of(const mfq_box_grid *grid, const double *x, int axis)
{
    return (x[axis] - grid->block.origin.x[axis]) * (1 / grid->unit) - grid->shift.x[axis];
}

/* Leaves each node's box in `box`, and the size of the box b in start[b + 2]. */
static bool count_nodes(const mfq_box_grid *grid, const double *x, int32_t *box, mfq_bins *bins)
{
    const mfq_box_grid own = *grid;
    mfq_free(bins->start);
    if (!(bins->start = mfq_calloc(own.boxes + 2, sizeof *bins->start)))
        return false;
#pragma omp parallel for schedule(static)
    for (int64_t i = 0; i < bins->count; i++) {
        const double *at = x + i * own.dim;
        box[i] = (int32_t)((int)place_of(&own, at, 0) + (int)place_of(&own, at, 1) * own.stride[1] +
                           (own.dim > 2 ? (int)place_of(&own, at, 2) * own.stride[2] : 0));
    }
    for (int64_t i = 0; i < bins->count; i++)
        bins->start[box[i] + 2]++;
    return true;
}

/* The size of the box that two thirds of the nodes have or fall short of. Cut ones have less. */
static int usual_size(const mfq_box_grid *grid, const mfq_bins *bins)
{
    int64_t nodes[CROWDED + 1] = {0};
    for (int64_t b = 0; b < grid->boxes; b++)
        nodes[mfq_min(CROWDED, bins->start[b + 2])] += bins->start[b + 2];
    int size = 0;
    for (int64_t below = 0; 3 * below < 2 * bins->count;)
        below += nodes[++size];
    return size;
}

static bool fill_bins(const mfq_box_grid *grid, const double *x, const int32_t *box, mfq_bins *bins)
{
    const mfq_box_grid own = *grid;
    bins->row = mfq_alloc(bins->count, sizeof *bins->row);
    bins->x[0] = mfq_calloc(3 * bins->count, sizeof(double));
    if (!bins->row || !bins->x[0])
        return false;
    bins->x[1] = bins->x[0] + bins->count;
    bins->x[2] = bins->x[1] + bins->count;
    for (int64_t b = 0; b < own.boxes; b++)
        bins->start[b + 2] += bins->start[b + 1];
    for (int32_t i = 0; i < bins->count; i++)
        bins->row[bins->start[box[i] + 1]++] = i;
#pragma omp parallel for schedule(static)
    for (int64_t i = 0; i < bins->count; i++)
        for (int k = 0; k < own.dim; k++)
            bins->x[k][i] = place_of(&own, x + (int64_t)bins->row[i] * own.dim, k);
    return true;
}

/* Leaves the leading nodes counted, or `boxes` 0. */
static bool choose_unit(const mfq_nodes *nodes, double spacings, const double *x, int32_t *box,
                        mfq_bins *lead, mfq_box_grid *grid)
{
    const int dim = nodes->dim;
    mfq_bounds bounds = {0}, of_z = {0};
    mfq_bounding_box(dim, lead->count, x, bounds.lower.x, bounds.upper.x);
    mfq_bounding_box(dim, nodes->nz, nodes->z, of_z.lower.x, of_z.upper.x);
    bounds_include(&bounds, of_z.lower);
    bounds_include(&bounds, of_z.upper);
    mfq_unit_search search =
        mfq_start_unit_search(dim, dim - !grid->is_solid, &bounds, (double)lead->count, spacings);
    for (double usual = 0; mfq_try_next_unit(&search, usual);) {
        if (!mfq_lay_out_boxes(dim, &bounds, search.unit, (double)lead->count, &grid->block) ||
            !lay_out(grid)) {
            grid->boxes = 0;
            break;
        }
        if (!count_nodes(grid, x, box, lead))
            return false;
        usual = usual_size(grid, lead);
    }
    return true;
}

mfq_status mfq_box_grid_create(const mfq_nodes *nodes, double spacings,
                               const mfq_block_of_boxes *block, mfq_box_grid *grid)
{
    *grid = (mfq_box_grid){.dim = nodes->dim,
                           .y.count = nodes->ny,
                           .z.count = nodes->nz,
                           .block = block ? *block
                                          : (mfq_block_of_boxes){.ny = nodes->ny, .nz = nodes->nz}};
    const bool is_solid = grid->is_solid = grid->block.ny > 0;
    mfq_bins *lead = is_solid ? &grid->y : &grid->z, *other = is_solid ? &grid->z : &grid->y;
    const double *lead_x = is_solid ? nodes->y : nodes->z,
                 *other_x = is_solid ? nodes->z : nodes->y;
    if (block && !lay_out(grid)) {
        grid->boxes = 0;
        return MFQ_OK;
    }
    int32_t *box = mfq_alloc(nodes->ny + nodes->nz, sizeof *box);
    bool fits = box && (block ? count_nodes(grid, lead_x, box, lead)
                              : choose_unit(nodes, spacings, lead_x, box, lead, grid));
    if (fits && grid->boxes > 0)
        fits = fill_bins(grid, lead_x, box, lead) && count_nodes(grid, other_x, box, other) &&
               fill_bins(grid, other_x, box, other);
    mfq_free(box);
    return fits ? MFQ_OK : mfq_out_of_memory("sorting the nodes");
}

mfq_status mfq_merge_binned(const mfq_box_grid *grid, const mfq_bins *bins, mfq_merge how,
                            double *values)
{
    mfq_peers *peers = grid->block.peers;
    if (!peers)
        return MFQ_OK;
    double *by_row = mfq_alloc(bins->count, sizeof *by_row);
    if (!by_row)
        return mfq_out_of_memory("exchanging the weights");
    for (int64_t i = 0; i < bins->count; i++)
        by_row[bins->row[i]] = values[i];
    const mfq_status status = peers->merge_nodes(peers, how, bins == &grid->z, by_row);
    for (int64_t i = 0; i < bins->count; i++)
        values[i] = by_row[bins->row[i]];
    mfq_free(by_row);
    return status;
}

void mfq_box_grid_free(mfq_box_grid *grid)
{
    MFQ_FREE_ALL(grid->y.start, grid->y.row, grid->y.x[0], grid->z.start, grid->z.row,
                 grid->z.x[0]);
}
