/* A curve in space is smoothed as the plane one that has the same lengths and turns. Its normals
 * then lie in the plane of the two segments at each vertex. */
#ifndef MFQ_MESH_SMOOTH_UNROLL_H
#define MFQ_MESH_SMOOTH_UNROLL_H

#include "mesh/smooth/smoothing.h"

/* For any subfaces. Segments must run the same way as their mates. */
mfq_status mfq_smooth(const mfq_surface_mesh *surface, mfq_smoothing *smoothing);

#endif
