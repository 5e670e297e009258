/* A complex, divided into clusters of elements that are a few steps wide. */
#ifndef MFQ_LOCAL_CLUSTERS_H
#define MFQ_LOCAL_CLUSTERS_H

#include "local/graph.h"

/* Starts zeroed. Whatever a call returns, the owner frees it. */
typedef struct mfq_clusters {
    int64_t count;
    int64_t *start; /* of each in `element` */
    int32_t *element;
    int64_t most_entries; /* the nodes of all elements of one cluster, with repeats */
} mfq_clusters;

/* The seeds are taken in the order of the nodes, each outside the balls of the earlier ones. A ball
 * holds about so many nodes, within the reach. An element goes with the seed nearest its lowest
 * node. */
mfq_status mfq_clusters_create(const mfq_graph *graph, double ball, double reach,
                               mfq_clusters *clusters);
void mfq_clusters_free(mfq_clusters *clusters);

#endif
