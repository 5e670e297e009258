/* The skin of a mesh: its boundary as segments, triangles and quadrilaterals that face outward. A
 * face of second order is cut into several, so that all its vertices are corners. */
#ifndef MFQ_MESH_SKIN_H
#define MFQ_MESH_SKIN_H

#include "base/memory.h"
#include "base/space.h"
#include "mesh/kinds.h"

#include <mfquad/meshes.h>

typedef struct mfq_plate {
    mfq_face_name face; /* of which it is a part */
    int corners;
    int32_t vertex[4];
    int32_t node[4]; /* of Z, once there are normals */
    int64_t body;    /* the connected part of the mesh */
    mfq_xyz normal;
    double area;
} mfq_plate;

/* Starts zeroed. Whatever a call returns, the owner frees it. */
typedef struct mfq_skin {
    mfq_mesh mesh; /* checked, and with its cell_dim set */
    MFQ_LIST(mfq_plate) plates;
    double *volumes; /* each vertex's share of its cells */
    mfq_bounds bounds;
    bool is_straight; /* it is of second order, with every middle on its chord: a polyhedron */
} mfq_skin;

/* Finds the faces that have a cell on one side only. Those of a surface face either way. */
mfq_status mfq_find_skin(const mfq_mesh *mesh, mfq_skin *skin);
void mfq_skin_free(mfq_skin *skin);

static inline mfq_xyz mfq_vertex_of(const mfq_skin *skin, int64_t vertex)
{
    return point_from(skin->mesh.dim, skin->mesh.vertices + skin->mesh.dim * vertex);
}

#endif
