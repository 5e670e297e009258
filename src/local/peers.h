/* Processes that each compute a local rule's part on their own nodes and a halo. src/mpi implements
 * this; a serial call has no peers.
 *
 * All make the same calls in the same order. One that fails just returns, and the others get its
 * failure from their next call. */
#ifndef MFQ_LOCAL_PEERS_H
#define MFQ_LOCAL_PEERS_H

#include <mfquad/status.h>

#include <stdbool.h>
#include <stdint.h>

typedef enum mfq_merge { MFQ_ADD_UP, MFQ_TAKE_MOST } mfq_merge;

typedef struct mfq_peers {
    int rank;

    /* Merges all processes' values, and leaves the same bits in each. */
    mfq_status (*merge)(struct mfq_peers *peers, mfq_merge how, int count, double *values);

    /* Likewise among the copies of each node of Y, or of Z. */
    mfq_status (*merge_nodes)(struct mfq_peers *peers, mfq_merge how, bool is_z, double *values);
} mfq_peers;

static inline mfq_status mfq_merge_among(mfq_peers *peers, mfq_merge how, int count, double *values)
{
    return peers ? peers->merge(peers, how, count, values) : MFQ_OK;
}

#endif
