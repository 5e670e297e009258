/* From a mesh to its node set. */
#include "base/fail.h"
#include "mesh/meshed.h"

#include <string.h>

static void list_y(const mfq_mesh *mesh, mfq_nodes *nodes)
{
    const size_t bytes = (size_t)nodes->dim * sizeof *nodes->y;
    for (int64_t vertex = 0; vertex < mesh->vertex_count; vertex++)
        if (nodes->mesh->complex.node_of[vertex] >= 0) {
            memcpy(nodes->y + nodes->dim * nodes->ny, mesh->vertices + nodes->dim * vertex, bytes);
            nodes->y_vertex[nodes->ny++] = vertex;
        }
}

static void list_z(const mfq_mesh *mesh, mfq_nodes *nodes)
{
    const mfq_boundary *boundary = &nodes->mesh->boundary;
    const size_t bytes = (size_t)nodes->dim * sizeof *nodes->z;
    for (int64_t j = 0; j < nodes->nz; j++) {
        const mfq_boundary_entry *entry = boundary->entries.items + j;
        nodes->z_vertex[j] = entry->vertex;
        memcpy(nodes->z + nodes->dim * j,
               mesh ? mesh->vertices + nodes->dim * nodes->z_vertex[j]
                    : boundary->complex.x[entry->node].x,
               bytes);
        memcpy(nodes->normals + nodes->dim * j, boundary->complex.normal[entry->node].x, bytes);
    }
}

mfq_status mfq_nodes_from_mesh(const mfq_mesh *mesh, mfq_nodes **out)
{
    mfq_meshed *meshed = NULL;
    const mfq_status status = out ? mfq_meshed_create(mesh, NULL, &meshed)
                                  : mfq_fail(MFQ_INVALID_ARGUMENT, "out is NULL");
    return status || !meshed ? status : mfq_nodes_of_meshed(meshed, mesh, out);
}

mfq_status mfq_nodes_of_meshed(mfq_meshed *meshed, const mfq_mesh *mesh, mfq_nodes **out)
{
    const int dim = meshed->boundary.complex.space;
    mfq_nodes *nodes = mfq_alloc(1, sizeof *nodes);
    if (!nodes) {
        mfq_meshed_destroy(meshed);
        return mfq_out_of_memory("listing the nodes");
    }
    const int64_t most_y = mesh && mfq_is_solid(meshed) ? mesh->vertex_count : 0;
    const int64_t nz = meshed->boundary.entries.count;
    *nodes = (mfq_nodes){.dim = dim,
                         .nz = nz,
                         .y = mfq_alloc(most_y * dim, sizeof(double)),
                         .z = mfq_alloc(nz * dim, sizeof(double)),
                         .normals = mfq_alloc(nz * dim, sizeof(double)),
                         .y_vertex = mfq_alloc(most_y, sizeof(int64_t)),
                         .z_vertex = mfq_alloc(nz, sizeof(int64_t)),
                         .mesh = meshed,
                         .destroy_mesh = mfq_meshed_destroy};
    if (!nodes->y || !nodes->z || !nodes->normals || !nodes->y_vertex || !nodes->z_vertex) {
        mfq_nodes_destroy(nodes);
        return mfq_out_of_memory("listing the nodes");
    }
    if (most_y > 0)
        list_y(mesh, nodes);
    list_z(mesh, nodes);
    memcpy(nodes->note, meshed->note, sizeof nodes->note);
    *out = nodes;
    return MFQ_OK;
}

const int64_t *mfq_nodes_y_vertices(const mfq_nodes *nodes)
{
    return nodes ? nodes->y_vertex : NULL;
}

const int64_t *mfq_nodes_z_vertices(const mfq_nodes *nodes)
{
    return nodes ? nodes->z_vertex : NULL;
}
