/* The nodes near some first ones, with their distances in steps along the edges. */
#ifndef MFQ_LOCAL_VICINITY_H
#define MFQ_LOCAL_VICINITY_H

#include "local/graph.h"

typedef struct mfq_neighbour {
    int32_t node;
    float distance; /* infinite until it is reached */
    float fatness;
    bool is_fresh;              /* its own neighbours do not know that distance yet */
    double guess, doubt, share; /* what a cluster's cells give it of a rule, and of its size */
} mfq_neighbour;

typedef struct mfq_vicinity {
    const mfq_graph *graph;
    int32_t *place; /* of each node of the complex: 1 + its place here, or 0 */
    int count, room;
    mfq_neighbour *near;
    float reach;
} mfq_vicinity;

/* The bytes for a vicinity of so many nodes, and their use. */
size_t mfq_vicinity_bytes(const mfq_graph *graph, int room);
mfq_vicinity mfq_vicinity_in(const mfq_graph *graph, int room, void *memory);

void mfq_vicinity_clear(mfq_vicinity *v);

static inline mfq_neighbour mfq_new_neighbour(const mfq_graph *graph, int32_t node)
{
    return (mfq_neighbour){node, INFINITY, graph->fatness[node], true, 0, 0, 0};
}

/* Adds the node unless it is there. There must be room. */
static inline mfq_neighbour *mfq_neighbour_at(mfq_vicinity *v, int32_t node)
{
    if (!v->place[node]) {
        v->near[v->count] = mfq_new_neighbour(v->graph, node);
        v->place[node] = ++v->count;
    }
    return v->near + v->place[node] - 1;
}

/* Raises the reach until so many nodes lie within, or up to a limit. A node in a layer counts for
 * less than one, and so does one that is less than a step within. Returns false if none was new. */
bool mfq_vicinity_grow(mfq_vicinity *v, double wanted, double most_reach);

#endif
