/* The smooth faces of some subfaces, with a node for each vertex of each face. */
#ifndef MFQ_MESH_SMOOTH_SMOOTHING_H
#define MFQ_MESH_SMOOTH_SMOOTHING_H

#include "mesh/smooth/cover.h"
#include "mesh/smooth/uncertainty.h"

/* Starts zeroed. Whatever a call returns, the owner frees it. */
typedef struct mfq_smoothing {
    int64_t nodes;
    mfq_xyz *normal;  /* of each node */
    int32_t *node_of; /* of each corner */
    mfq_uncertainty *uncertainty;
    mfq_fit_cover cover;
} mfq_smoothing;

/* For a surface, or a curve in the plane. Faces that are tangent at a vertex share its node. */
mfq_status mfq_smooth_subfaces(const mfq_surface_mesh *surface, mfq_smoothing *smoothing);
void mfq_smoothing_free(mfq_smoothing *smoothing);

static inline mfq_xyz mfq_normal_at(const mfq_smoothing *smoothing, int64_t corner)
{
    return smoothing->normal[smoothing->node_of[corner]];
}

#endif
