/* The blocks of MFD: finding each block's stencil in X, and solving for its weights. */
#ifndef MFQ_SCHEME_MFD_BLOCKS_H
#define MFQ_SCHEME_MFD_BLOCKS_H

#include "scheme/scheme.h"

typedef struct mfq_mfd_sites {
    int64_t count;
    double *position;
    int64_t *point; /* each site's point in the cloud */
    bool is_own;    /* X is the library's choice, and the stencils are free to suit it */
    mfq_kdtree *tree;
} mfq_mfd_sites;

/* Fills the entries and values of the pending blocks, which have room for `stencil_size` sites.
 * A block stays pending if its weights are inexact or unstable. */
mfq_status mfq_mfd_compute_blocks(const mfq_request *request, const mfq_mfd_sites *sites,
                                  int stencil_size, double rank_tolerance, bool *pending,
                                  mfq_job *job, mfq_system *system);

#endif
