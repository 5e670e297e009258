/* Some faces of a mesh's boundary as a node set, with the shape and the normals of the whole. */
#ifndef MFQ_MESH_PART_H
#define MFQ_MESH_PART_H

#include "mesh/meshed.h"

/* The subfaces rise, and are all those of their faces. The whole must outlast the part. */
mfq_status mfq_part_of_boundary(const mfq_nodes *whole, int64_t count, const int64_t *subfaces,
                                mfq_nodes **out);

#endif
