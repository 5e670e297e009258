#include "hats/grid.h"

#include "base/fail.h"
#include "base/memory.h"
#include "nodes/cloud.h"

enum { MOST_BOXES = 16, TRIALS = 5, CROWDED = 4096 }; /* for each node; of a size; in a box */

/* No round number, so that a flat face seldom lies in a plane of the grid. */
static const double offset = MFQ_GRID_MARGIN + 0.3719;

static bool lay_out(const mfq_bounds *bounds, double unit, int64_t nodes, mfq_box_grid *grid)
{
    grid->unit = unit;
    grid->boxes = 1;
    for (int k = 0; k < 3; k++) {
        const double side = k < grid->dim ? ceil(bounds_extent(bounds, k) / unit + 2 * offset) : 1;
        if (!(side * (double)grid->boxes <= fmin(INT32_MAX, MOST_BOXES * (double)nodes))) {
            grid->boxes = 0;
            return false;
        }
        grid->origin.x[k] = k < grid->dim ? bounds->lower.x[k] - offset * unit : 0;
        grid->stride[k] = grid->boxes;
        grid->boxes *= grid->side[k] = (int)side;
    }
    return true;
}

static inline double place_of(const mfq_box_grid *grid, const double *x, int axis)
{
    return (x[axis] - grid->origin.x[axis]) * (1 / grid->unit);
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

mfq_status mfq_box_grid_create(const mfq_nodes *nodes, double spacings, mfq_box_grid *grid)
{
    const int dim = nodes->dim, filled = nodes->ny > 0 ? dim : dim - 1;
    *grid = (mfq_box_grid){.dim = dim, .y.count = nodes->ny, .z.count = nodes->nz};
    mfq_bins *lead = nodes->ny > 0 ? &grid->y : &grid->z,
             *other = nodes->ny > 0 ? &grid->z : &grid->y;
    const double *lead_x = nodes->ny > 0 ? nodes->y : nodes->z,
                 *other_x = nodes->ny > 0 ? nodes->z : nodes->y;
    mfq_bounds bounds = {0}, of_z = {0};
    mfq_bounding_box(dim, lead->count, lead_x, bounds.lower.x, bounds.upper.x);
    mfq_bounding_box(dim, nodes->nz, nodes->z, of_z.lower.x, of_z.upper.x);
    bounds_include(&bounds, of_z.lower);
    bounds_include(&bounds, of_z.upper);

    int32_t *box = mfq_alloc(nodes->ny + nodes->nz, sizeof *box);
    double unit = spacings * pow(bounds_volume(dim, &bounds), 1.0 / dim) /
                  pow((double)lead->count, 1.0 / filled),
           misfit = 2;
    bool fits = box;
    for (int trial = 0; trial < TRIALS && fits && fabs(misfit - 1) > 0.03;
         trial++, unit /= misfit) {
        if (!lay_out(&bounds, unit, lead->count, grid) ||
            !(fits = count_nodes(grid, lead_x, box, lead)))
            break;
        misfit = pow(usual_size(grid, lead), 1.0 / filled) / spacings;
    }
    if (fits && grid->boxes > 0)
        fits = fill_bins(grid, lead_x, box, lead) && count_nodes(grid, other_x, box, other) &&
               fill_bins(grid, other_x, box, other);
    mfq_free(box);
    return fits ? MFQ_OK : mfq_out_of_memory("sorting the nodes");
}

void mfq_box_grid_free(mfq_box_grid *grid)
{
    MFQ_FREE_ALL(grid->y.start, grid->y.row, grid->y.x[0], grid->z.start, grid->z.row,
                 grid->z.x[0]);
}
