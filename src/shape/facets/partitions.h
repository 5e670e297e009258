/* Where two bodies of a mesh share a face, each brings its own triangles for it. They bound
 * nothing, and no test of inside and outside can orient them. */
#ifndef MFQ_SHAPE_FACETS_PARTITIONS_H
#define MFQ_SHAPE_FACETS_PARTITIONS_H

#include "shape/facets.h"
#include "shape/facets/topology.h"

/* Drops each sheet that has the same on both sides all over. `facets` are the mesh's triangles in
 * their order. If any are dropped, the mesh must be closed again. */
mfq_status mfq_drop_partitions(const mfq_facets *facets, mfq_topology *mesh);

#endif
