/* Sorts the boxes of a grid into whole, dry and doubtful ones, in blocks that are halved until
 * their side is known. So the cost follows the boundary. */
#ifndef MFQ_CUT_BOXES_BLOCKS_H
#define MFQ_CUT_BOXES_BLOCKS_H

#include "base/job.h"
#include "cut/boxes/store.h"
#include "cut/cutter.h"

/* The boxes from `first` to before `end` along each axis. */
typedef struct mfq_box_range {
    int64_t first[3], end[3];
} mfq_box_range;

typedef MFQ_LIST(mfq_box_range) mfq_blocks;

mfq_box_range mfq_block_of(const mfq_grid *grid, int64_t number);
mfq_bounds mfq_bounds_of_block(int dim, const mfq_grid *grid, mfq_box_range block);

/* Gives the store the whole boxes, and fails as soon as it is clear that the rules will not fit. */
mfq_status mfq_sort_out_boxes(mfq_cutter *cutter, mfq_job *job, mfq_cut_store *store,
                              mfq_runs *doubtful);

#endif
