/* Nodes sorted into equal boxes, each a few spacings wide. Positions are in boxes, from a corner of
 * the grid. A box has the number of its lowest corner. */
#ifndef MFQ_HATS_GRID_H
#define MFQ_HATS_GRID_H

#include "base/space.h"
#include "local/peers.h"
#include "nodes/nodes.h"

enum { MFQ_GRID_MARGIN = 5 }; /* empty boxes on each side, so that no search leaves the grid */

typedef struct mfq_bins {
    int64_t count;
    int32_t *start; /* of each box */
    int32_t *row;   /* of each node, among the user's */
    double *x[3];   /* one array; the third is 0 in the plane */
} mfq_bins;

/* The part of a grid that one process computes, with the boxes from `lower` up to before `upper`
 * and their lowest corners. A serial call's block is all of it. */
typedef struct mfq_block_of_boxes {
    mfq_peers *peers;
    int64_t ny, nz; /* of all blocks */
    mfq_xyz origin;
    double unit;
    int longest; /* side of the whole grid */
    int lower[3], upper[3];
} mfq_block_of_boxes;

/* In boxes. A corner's ball ends at that of Y, and a sheet in that halo needs that of Z. */
typedef struct mfq_halo {
    int below, above;
} mfq_halo;

static const mfq_halo mfq_halo_of_y = {2, 1}, mfq_halo_of_z = {5, 4}, mfq_no_halo = {0, 0};

typedef struct mfq_box_grid {
    int dim, side[3];
    int64_t stride[3], boxes;
    mfq_xyz origin;
    double unit; /* a box's side */
    mfq_bins y, z;
    bool is_solid;
    mfq_block_of_boxes block;
    mfq_xyz shift; /* from the whole grid's origin to this one's */
} mfq_box_grid;

/* The search for the side at which the usual box is so many spacings wide. */
typedef struct mfq_unit_search {
    int filled, trials; /* the first is the dimension that the nodes fill */
    double spacings, unit;
} mfq_unit_search;

mfq_unit_search mfq_start_unit_search(int dim, int filled, const mfq_bounds *bounds, double nodes,
                                      double spacings);

/* Takes the usual box's number of nodes at the last unit. False if that is to stay. */
bool mfq_try_next_unit(mfq_unit_search *search, double usual);

/* Makes the block a whole grid. False if the nodes fill too little of their bounds for one. */
bool mfq_lay_out_boxes(int dim, const mfq_bounds *bounds, double unit, double nodes,
                       mfq_block_of_boxes *block);

/* With boxes of so many spacings, or around a block if one is given. Leaves `boxes` 0 if the nodes
 * fill too little of their bounds for a grid. mfq_box_grid_free() must follow, after a failure too.
 */
mfq_status mfq_box_grid_create(const mfq_nodes *nodes, double spacings,
                               const mfq_block_of_boxes *block, mfq_box_grid *grid);
void mfq_box_grid_free(mfq_box_grid *grid);

/* Merges a value for each of the bins' nodes with those of its copies in other blocks. */
mfq_status mfq_merge_binned(const mfq_box_grid *grid, const mfq_bins *bins, mfq_merge how,
                            double *values);

static inline mfq_xyz mfq_binned(const mfq_bins *bins, int64_t node)
{
    return (mfq_xyz){{bins->x[0][node], bins->x[1][node], bins->x[2][node]}};
}

static inline int mfq_nodes_in(const mfq_bins *bins, int64_t box)
{
    return bins->start[box + 1] - bins->start[box];
}

static inline mfq_xyz mfq_lower_corner(const mfq_box_grid *grid, int64_t box)
{
    const int64_t row = box / grid->side[0], layer = row / grid->side[1];
    return (mfq_xyz){{(double)(box - row * grid->side[0]), (double)(row - layer * grid->side[1]),
                      (double)layer}};
}

static inline bool mfq_is_in_block(const mfq_box_grid *grid, int64_t box, mfq_halo halo)
{
    if (!grid->block.peers)
        return true;
    const mfq_xyz at = point_step(grid->shift, 1, mfq_lower_corner(grid, box));
    bool is_in = true;
    for (int k = 0; k < grid->dim; k++)
        is_in &= at.x[k] >= grid->block.lower[k] - halo.below &&
                 at.x[k] < grid->block.upper[k] + halo.above;
    return is_in;
}

static inline bool mfq_is_own(const mfq_box_grid *grid, int64_t box)
{
    return mfq_is_in_block(grid, box, mfq_no_halo);
}

static inline mfq_xyz mfq_middle_of(const mfq_box_grid *grid, int64_t box)
{
    return point_step(mfq_lower_corner(grid, box), 0.5, (mfq_xyz){{1, 1, grid->dim > 2}});
}

/* From a box to its corner, whose bits say on which axes it is the upper. */
static inline int64_t mfq_way_to_corner(const mfq_box_grid *grid, int corner)
{
    return (corner & 1) + (corner >> 1 & 1) * grid->stride[1] + (corner >> 2) * grid->stride[2];
}

#endif
