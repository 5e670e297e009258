/* Strays: the points of a scan that lie off its surface. Each has no neighbour on a sheet with it,
 * and lies either far from the others, or clearly over a patch on which they agree. */
#ifndef MFQ_NODES_STRAYS_H
#define MFQ_NODES_STRAYS_H

#include "nodes/kdtree.h"

/* Writes for each point itself, or for a stray the nearest point that is none, and returns the
 * number of strays. `normals` are `stride` numbers apart, and may point to either side. */
int64_t mfq_find_strays(int dim, int64_t count, const double *points, const mfq_kdtree *tree,
                        const double *normals, int stride, int64_t *host);

#endif
