/* The skin of a mesh: the sides of its elements that no other has, facing outward; or of a shell or
 * a curve, the elements themselves. A face of high order is cut into subfaces at its nodes. */
#ifndef MFQ_MESH_SKIN_H
#define MFQ_MESH_SKIN_H

#include "mesh/import.h"
#include "mesh/smooth/surface_mesh.h"

typedef struct mfq_skin_face {
    int32_t element;
    mfq_kind kind;
    bool is_inner; /* it lies on another block's, and is no boundary */
    int64_t first; /* of its slots */
} mfq_skin_face;

/* A face's node, and the caller's vertex that its element has there. */
typedef struct mfq_slot {
    int32_t node, vertex;
} mfq_slot;

/* Starts zeroed. Whatever a call returns, the owner frees it. */
typedef struct mfq_skin {
    const mfq_complex *complex;
    MFQ_LIST(mfq_skin_face) faces; /* by rising elements */
    MFQ_LIST(mfq_slot) slots;
    mfq_surface_mesh surface; /* by rising faces */
} mfq_skin;

mfq_status mfq_find_skin(const mfq_source *source, const mfq_complex *complex, mfq_skin *skin);
void mfq_skin_free(mfq_skin *skin);

static inline const mfq_element *mfq_type_of_face(const mfq_skin *skin, int64_t face)
{
    return skin->complex->types->of[skin->faces.items[face].kind];
}

/* After these two, the subfaces must be laid anew. */
void mfq_turn_face(mfq_skin *skin, int64_t face);
void mfq_drop_inner_faces(mfq_skin *skin);
mfq_status mfq_lay_subfaces(mfq_skin *skin);

#endif
