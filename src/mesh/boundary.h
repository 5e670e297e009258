/* A mesh's boundary as a complex of its own, with a node for each vertex of each smooth face. */
#ifndef MFQ_MESH_BOUNDARY_H
#define MFQ_MESH_BOUNDARY_H

#include "base/sort.h"
#include "mesh/cubics.h"

/* A node of Z. The vertices that were welded share the weight of their node. */
typedef struct mfq_boundary_entry {
    int32_t vertex, node;
    double share;
} mfq_boundary_entry;

/* Starts zeroed. Whatever a call returns, the owner frees it. */
typedef struct mfq_boundary {
    mfq_complex complex;
    MFQ_LIST(mfq_boundary_entry) entries; /* by rising vertices */
    int32_t *entry_of;                    /* of each corner of a subface, or -1 */
    int32_t *element_of;      /* of each subface that has entries: the face in the complex */
    int32_t *beneath;         /* of each node: that of the mesh */
    mfq_subface_doubt *doubt; /* of each node: its share of its subfaces' */
} mfq_boundary;

mfq_status mfq_boundary_create(const mfq_skin *skin, const mfq_smoothing *smoothing,
                               const mfq_cubics *cubics, mfq_boundary *boundary);
void mfq_boundary_free(mfq_boundary *boundary);

/* Makes room for so many nodes and faces, and for the faces' nodes. False if memory ran out. */
bool mfq_boundary_reserve(const mfq_complex *like, int64_t nodes, int64_t faces, int64_t slots,
                          mfq_boundary *boundary);

/* From the corners of the subfaces, each keyed by its vertex and its node. */
mfq_status mfq_list_entries(const mfq_surface_mesh *surface, int64_t count, mfq_keyed *corners,
                            mfq_boundary *boundary);

static inline uint64_t mfq_key_of_pair(int32_t first, int32_t second)
{
    return (uint64_t)first << 32 | (uint32_t)second;
}

/* Gives the elements of a solid their curved sides. */
mfq_status mfq_curve_solid(const mfq_skin *skin, const mfq_cubics *cubics, mfq_complex *solid);

#endif
