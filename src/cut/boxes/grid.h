/* The rules of all boxes of a grid. They are cut, reduced and stored in batches. */
#ifndef MFQ_CUT_BOXES_GRID_H
#define MFQ_CUT_BOXES_GRID_H

#include "base/job.h"

#include <mfquad/cut.h>

/* The arguments are valid, and the options name an order. */
mfq_status mfq_cut_grid(const mfq_shape *shape, const mfq_grid *grid, const mfq_options *options,
                        mfq_job *job, mfq_cut_rules **out);

#endif
