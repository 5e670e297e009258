/* The sharp edges of a mesh, joined into lines. */
#ifndef MFQ_SHAPE_FACETS_CREASES_H
#define MFQ_SHAPE_FACETS_CREASES_H

#include "base/memory.h"
#include "shape/facets.h"
#include "shape/mend/topology.h"
#include "shape/shape.h"

/* The triangles on the two sides of a link. A line ends with a vertex whose first is -1. */
typedef struct mfq_crease_faces {
    int32_t facet[2];
} mfq_crease_faces;

/* Line after line: each vertex, and the faces of the link that starts at it. */
typedef struct mfq_creases {
    MFQ_LIST(mfq_xyz) vertex;
    MFQ_LIST(mfq_crease_faces) faces;
} mfq_creases;

/* `facet` holds the mesh's triangles, turned outward. `creases` starts zeroed. */
mfq_status mfq_creases_find(const mfq_topology *mesh, const mfq_facet *facet, mfq_creases *creases);
void mfq_creases_lay(const mfq_creases *creases, const mfq_facet *facet, mfq_placer *placer);
void mfq_creases_release(mfq_creases *creases);

#endif
