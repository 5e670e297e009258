/* From a mesh to its node set. */
#ifndef MFQ_MESH_MESH_NODES_H
#define MFQ_MESH_MESH_NODES_H

#include "mesh/skin.h"

/* mfq_nodes_from_mesh(), which also leaves the skin, with the nodes of its corners. */
mfq_status mfq_nodes_with_skin(const mfq_mesh *mesh, mfq_skin *skin, mfq_nodes **out);

#endif
