/* A way by which items go to other ranks, and by which values come back to them. */
#ifndef MFQ_MPI_EXCHANGE_ROUTE_H
#define MFQ_MPI_EXCHANGE_ROUTE_H

#include "base/memory.h"
#include "local/peers.h"
#include "mpi/exchange/group.h"

typedef struct mfq_address {
    int32_t rank, item;
} mfq_address;

typedef MFQ_LIST(mfq_address) mfq_addresses;

/* What arrives stands rank after rank, in the order of each one's addresses. Starts zeroed, and the
 * owner frees it. All ranks must make each of these calls, and get the same status. */
typedef struct mfq_route {
    mfq_group *group;
    int64_t sent, received;
    int32_t *item;        /* of each that is sent */
    int *out, *out_first; /* for each rank; one array with the next two */
    int *in, *in_first;
} mfq_route;

/* Frees the addresses. `fits` is false if memory ran out while they were listed. */
mfq_status mfq_route_create(mfq_group *group, bool fits, mfq_addresses *addresses,
                            mfq_route *route);
void mfq_route_free(mfq_route *route);

/* Sends the items, each of so many bytes, to room for those that arrive. A pointer is NULL only if
 * memory ran out. */
mfq_status mfq_send_along(const mfq_route *route, size_t bytes, const void *items, void *arrived);

/* Merges a value for each that has arrived into that of its item. */
mfq_status mfq_send_back(const mfq_route *route, mfq_merge how, const double *arrived,
                         double *values);

/* As the `merge` of mfq_peers. */
mfq_status mfq_merge_in_group(mfq_group *group, mfq_merge how, int count, double *values);

/* A group as the peers of a local rule. */
typedef struct mfq_group_peers {
    mfq_peers base;
    mfq_group *group;
} mfq_group_peers;

/* Without `merge_nodes`, which only the owner of the nodes can give. */
mfq_group_peers mfq_peers_in(mfq_group *group);

#endif
