/* All that the library keeps of a mesh: its elements, its skin, and the smooth shape over that. */
#ifndef MFQ_MESH_MESHED_H
#define MFQ_MESH_MESHED_H

#include "mesh/boundary.h"
#include "nodes/nodes.h"

typedef struct mfq_meshed {
    mfq_elements types;
    mfq_complex complex; /* the domain, unless the mesh is a shell or a curve */
    mfq_skin skin;
    mfq_cubics cubics;
    mfq_boundary boundary;
    double *share;  /* of each vertex in its node's weight; NULL if no two were welded */
    uint64_t print; /* by which a shape from the same mesh is known */
    bool is_flat;   /* its rules are for the facets as they are */
    bool is_closed, has_overlap;
    bool may_touch; /* faces of its skin, as those of a crack do */
    int64_t pieces, holes;
    double enclosed; /* by the facets, if they are closed */
    char note[MFQ_NOTE_SIZE];
} mfq_meshed;

/* What makes a mesh one process's part of a larger one, with a halo. It may then have no
 * elements. */
typedef struct mfq_mesh_share {
    const bool *is_foreign;  /* of each element */
    const bool *is_complete; /* of each vertex: all elements at it are here */
} mfq_mesh_share;

/* The share may be NULL. */
mfq_status mfq_meshed_create(const mfq_mesh *mesh, const mfq_mesh_share *share, mfq_meshed **out);
void mfq_meshed_destroy(mfq_meshed *meshed);

/* Takes over `meshed`. The mesh may be NULL if that is no solid. */
mfq_status mfq_nodes_of_meshed(mfq_meshed *meshed, const mfq_mesh *mesh, mfq_nodes **out);

static inline bool mfq_is_solid(const mfq_meshed *meshed)
{
    return meshed->complex.dim == meshed->complex.space;
}

#endif
