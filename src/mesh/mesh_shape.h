/* The shapes of a mesh: the polygon or polyhedron of its facets, and the smooth one over them. */
#ifndef MFQ_MESH_MESH_SHAPE_H
#define MFQ_MESH_MESH_SHAPE_H

#include "mesh/meshed.h"

mfq_status mfq_shape_of_facets(const mfq_meshed *meshed, mfq_shape **out);

/* The smooth shape, which must not outlive the mesh. */
mfq_status mfq_shape_over_facets(const mfq_meshed *meshed, mfq_shape **out);

/* It can be cut and integrated over, but takes no generated nodes. */
mfq_status mfq_smooth_shape_from_mesh(const mfq_mesh *mesh, mfq_shape **out);

#endif
