/* The nodes near some first ones, with their distances in steps along the edges. */
#ifndef MFQ_LOCAL_NEIGHBOURHOOD_H
#define MFQ_LOCAL_NEIGHBOURHOOD_H

#include "local/graph.h"

typedef struct mfq_neighbour {
    int32_t node;
    float distance; /* infinite until it is reached */
    float min_step;
    bool is_fresh;              /* its own neighbours do not know that distance yet */
    double guess, doubt, share; /* what a cluster's elements give it of a rule, and of its size */
} mfq_neighbour;

typedef struct mfq_neighbourhood {
    const mfq_graph *graph;
    int32_t *place; /* of each node of the complex: 1 + its place here, or 0 */
    int count, room;
    mfq_neighbour *near;
    float reach;
} mfq_neighbourhood;

/* The bytes for a neighbourhood of so many nodes, and their use. */
size_t mfq_neighbourhood_bytes(const mfq_graph *graph, int room);
mfq_neighbourhood mfq_neighbourhood_in(const mfq_graph *graph, int room, void *memory);

void mfq_neighbourhood_clear(mfq_neighbourhood *v);

static inline mfq_neighbour mfq_new_neighbour(const mfq_graph *graph, int32_t node)
{
    return (mfq_neighbour){node, INFINITY, graph->min_step[node], true, 0, 0, 0};
}

/* Adds the node unless it is there. There must be room. */
static inline mfq_neighbour *mfq_neighbour_at(mfq_neighbourhood *v, int32_t node)
{
    if (!v->place[node]) {
        v->near[v->count] = mfq_new_neighbour(v->graph, node);
        v->place[node] = ++v->count;
    }
    return v->near + v->place[node] - 1;
}

/* Raises the reach until so many nodes lie within, or up to a limit. A node in a layer counts for
 * less than one, and so does one that is less than a step within. Returns false if none was new. */
bool mfq_neighbourhood_grow(mfq_neighbourhood *v, double wanted, double most_reach);

#endif
