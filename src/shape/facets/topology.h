/* How the triangles of a mesh join. Side 3 t + c of triangle t runs from its corner c to the next.
 */
#ifndef MFQ_SHAPE_FACETS_TOPOLOGY_H
#define MFQ_SHAPE_FACETS_TOPOLOGY_H

#include "base/space.h"

#include <mfquad/status.h>

typedef struct mfq_topology {
    int64_t vertices, triangles;
    mfq_xyz *vertex;
    int32_t *start; /* the vertex at which each side starts */
    int32_t *twin;  /* the other side on the same edge; -1 if more than two triangles meet there */
} mfq_topology;

static inline int32_t mfq_side_end(const mfq_topology *mesh, int64_t side)
{
    return mesh->start[side - side % 3 + (side + 1) % 3];
}

/* Welds the vertices, drops the triangles that collapse or repeat, and sets `twin`. Refuses a mesh
 * that does not close. */
mfq_status mfq_topology_close(mfq_topology *mesh);

#endif
