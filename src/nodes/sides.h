/* Flat sides without nodes. Each gets ghosts: boundary nodes at the feet of the nodes that are
 * nearest to it. They are not in Y, so they need no values, and their v is thrown away.
 *
 * A period is a pair of such sides, between which all nodes are moved. */
#ifndef MFQ_NODES_SIDES_H
#define MFQ_NODES_SIDES_H

#include "nodes/nodes.h"

#include <mfquad/weights.h>

#include <stdbool.h>

static inline bool mfq_has_sides(const mfq_options *options)
{
    return options->side_count != 0 || options->period[0] != 0 || options->period[1] != 0 ||
           options->period[2] != 0;
}

mfq_status mfq_check_sides(int dim, const mfq_options *options);

/* A copy of the set with its ghosts, for mfq_nodes_destroy(). */
mfq_status mfq_close_sides(const mfq_nodes *nodes, const mfq_options *options, mfq_nodes **out);

#endif
