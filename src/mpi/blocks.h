/* One grid of boxes over all ranks' nodes, and a block of it for each rank. The blocks come from
 * halving again and again, so that each is a small grid itself. All ranks find the same. */
#ifndef MFQ_MPI_BLOCKS_H
#define MFQ_MPI_BLOCKS_H

#include "hats/grid.h"
#include "mpi/exchange/route.h"

/* Nodes whose first `dim` numbers are their position. */
typedef struct mfq_strided {
    int64_t count;
    int width;
    const double *x;
} mfq_strided;

/* Where a range of ranks is halved. It is kept at the first rank of the upper half. */
typedef struct mfq_halving {
    int axis, plane;
} mfq_halving;

/* Whatever a call returns, the owner frees `halving`. */
typedef struct mfq_rank_blocks {
    int dim, ranks;
    mfq_block_of_boxes own;
    mfq_halving *halving;
} mfq_rank_blocks;

/* With boxes of so many spacings. `own` must have its totals. MFQ_NO_RULE means that the nodes fill
 * too little of their bounds. */
mfq_status mfq_find_blocks(mfq_group *group, const mfq_bounds *bounds, mfq_strided y, mfq_strided z,
                           double spacings, mfq_rank_blocks *blocks);

/* Addresses each node to all ranks that have it within a halo of their blocks. */
bool mfq_address_nodes(const mfq_rank_blocks *blocks, mfq_strided nodes, mfq_halo halo,
                       mfq_addresses *addresses);

#endif
