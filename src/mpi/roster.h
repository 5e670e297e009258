/* Whose nodes are whose. The whole node set lists the nodes of rank 0, then those of rank 1, and so
 * on. */
#ifndef MFQ_MPI_ROSTER_H
#define MFQ_MPI_ROSTER_H

#include "mpi/exchange/group.h"

#include <mfquad/nodes.h>

/* Of Y or of Z: each rank's number of nodes, and the index of its first. */
typedef struct mfq_roster {
    int *count, *first;
    int64_t total;
} mfq_roster;

typedef struct mfq_rosters {
    mfq_roster y, z;
} mfq_rosters;

/* One rank's nodes, as the caller gave them. */
typedef struct mfq_own_nodes {
    int dim;
    int64_t ny, nz;
    const double *y, *z, *normals;
} mfq_own_nodes;

/* Gives the whole set to all. Free the rosters even after failure. */
mfq_status mfq_gather_nodes(mfq_group *group, mfq_own_nodes own, mfq_rosters *rosters,
                            mfq_nodes **out);
void mfq_rosters_free(mfq_rosters *rosters);

/* Hands each rank its part of the weights that rank 0 holds. It must follow a meeting. */
mfq_status mfq_scatter_weights(mfq_group *group, const mfq_roster *roster, const double *all,
                               double *own);

/* Rewrites each "interior node N" and "boundary node N" in a text of at most `size` bytes, which
 * are at most MFQ_WARNING_TEXT_SIZE, with the node's rank and its number there. */
void mfq_name_owners(const mfq_rosters *rosters, char *text, size_t size);

#endif
