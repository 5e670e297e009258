/* The caller's mesh, checked, with the kind of each size of element. */
#ifndef MFQ_MESH_SOURCE_H
#define MFQ_MESH_SOURCE_H

#include "geometry/element.h"

#include <mfquad/meshes.h>

/* What the elements of one size are. */
typedef struct mfq_reading {
    mfq_kind kind;
    uint16_t *place; /* of each node in the library's order; NULL if there is no such element */
} mfq_reading;

/* Starts zeroed. Whatever a call returns, the owner frees it. */
typedef struct mfq_source {
    mfq_mesh mesh;  /* with its cell_dim set */
    int64_t *first; /* of each element in mesh.cells */
    bool *is_used;  /* of each vertex */
    mfq_bounds bounds;
    mfq_reading of_size[MFQ_MOST_NODES + 1];
} mfq_source;

/* Also adds the types of element that the mesh needs. */
mfq_status mfq_source_create(const mfq_mesh *mesh, mfq_elements *types, mfq_source *source);
void mfq_source_free(mfq_source *source);

static inline mfq_xyz mfq_vertex_at(const mfq_source *source, int64_t vertex)
{
    return point_from(source->mesh.dim, source->mesh.vertices + source->mesh.dim * vertex);
}

/* The vertex at an element's node, as the library numbers those. */
static inline int64_t mfq_vertex_in(const mfq_source *source, int64_t element, int node)
{
    const mfq_reading *reading = source->of_size + source->mesh.cell_sizes[element];
    return source->mesh.cells[source->first[element] + reading->place[node]];
}

#endif
