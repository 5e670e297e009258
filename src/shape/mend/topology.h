/* How the triangles of a mesh join. Side 3 t + c of triangle t runs from its corner c to the next.
 */
#ifndef MFQ_SHAPE_MEND_TOPOLOGY_H
#define MFQ_SHAPE_MEND_TOPOLOGY_H

#include "base/space.h"

#include <mfquad/status.h>

typedef struct mfq_topology {
    int64_t vertices, triangles, room; /* for sides */
    mfq_xyz *vertex;
    int32_t *start; /* the vertex at which each side starts */

    /* From mfq_pair_sides(). */
    int32_t *twin;  /* a side on the same edge, or -1 if this one is open */
    int64_t *faces; /* a partition of the triangles' fronts 2 t and backs 2 t + 1 */
    int64_t open;   /* the number of open sides */
} mfq_topology;

static inline int32_t mfq_side_end(const mfq_topology *mesh, int64_t side)
{
    return mesh->start[side - side % 3 + (side + 1) % 3];
}

/* False if there is no room. */
bool mfq_add_triangle(mfq_topology *mesh, int32_t a, int32_t b, int32_t c);
void mfq_topology_free(mfq_topology *mesh);

/* Drops the triangles that collapse, and pairs of copies that lie back to back. Other copies stay
 * if asked, as where two bodies overlap with a face in common. */
mfq_status mfq_drop_spare_triangles(mfq_topology *mesh, bool keeps_copies);

/* Joins the triangles into sheets that have two sides. */
mfq_status mfq_pair_sides(mfq_topology *mesh);

/* The first triangle of this one's sheet, and whether the two face opposite ways. */
int64_t mfq_sheet_of(const mfq_topology *mesh, int64_t triangle);
bool mfq_is_reversed(const mfq_topology *mesh, int64_t triangle);

#endif
