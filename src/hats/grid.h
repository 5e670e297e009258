/* Nodes sorted into equal boxes, each a few spacings wide. Positions are in boxes, from a corner of
 * the grid. A box has the number of its lowest corner. */
#ifndef MFQ_HATS_GRID_H
#define MFQ_HATS_GRID_H

#include "base/space.h"
#include "nodes/nodes.h"

enum { MFQ_GRID_MARGIN = 5 }; /* empty boxes on each side, so that no search leaves the grid */

typedef struct mfq_bins {
    int64_t count;
    int32_t *start; /* of each box */
    int32_t *row;   /* of each node, among the user's */
    double *x[3];   /* one array; the third is 0 in the plane */
} mfq_bins;

typedef struct mfq_box_grid {
    int dim, side[3];
    int64_t stride[3], boxes;
    mfq_xyz origin;
    double unit; /* a box's side */
    mfq_bins y, z;
} mfq_box_grid;

/* With boxes of so many spacings. Leaves `boxes` 0 if the nodes fill too little of their bounds for
 * a grid. mfq_box_grid_free() must follow, after a failure too. */
mfq_status mfq_box_grid_create(const mfq_nodes *nodes, double spacings, mfq_box_grid *grid);
void mfq_box_grid_free(mfq_box_grid *grid);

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
