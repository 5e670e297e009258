/* The ghosts on one flat side; see sides.h. */
#ifndef MFQ_NODES_GHOSTS_H
#define MFQ_NODES_GHOSTS_H

#include "base/memory.h"
#include "base/space.h"
#include "nodes/nodes.h"

typedef struct mfq_side {
    mfq_xyz normal;
    double offset; /* normal . x on it */
    int outside;   /* -1 or 1 if no node lies behind it, or before it; else 0 */
} mfq_side;

static inline double mfq_side_height(const mfq_side *side, mfq_xyz x)
{
    return point_dot(side->normal, x) - side->offset;
}

/* Of a node that is numbered through Z and then Y. */
static inline double *mfq_coordinates(const mfq_nodes *nodes, int64_t node)
{
    return node < nodes->nz ? nodes->z + node * nodes->dim
                            : nodes->y + (node - nodes->nz) * nodes->dim;
}

typedef MFQ_LIST(mfq_surfel) mfq_ghosts;

/* Appends those of the side `index`. A node within `slack` of a side lies on it. */
mfq_status mfq_add_ghosts(const mfq_nodes *nodes, int64_t sides, const mfq_side *side,
                          int64_t index, double slack, mfq_ghosts *ghosts);

#endif
