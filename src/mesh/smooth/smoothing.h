/* The smooth faces of some plates, with a node for each vertex of each face. */
#ifndef MFQ_MESH_SMOOTH_SMOOTHING_H
#define MFQ_MESH_SMOOTH_SMOOTHING_H

#include "mesh/smooth/cover.h"
#include "mesh/smooth/distrust.h"

/* Starts zeroed. Whatever a call returns, the owner frees it. */
typedef struct mfq_smoothing {
    int64_t nodes;
    mfq_xyz *normal;  /* of each node */
    int32_t *node_of; /* of each corner */
    mfq_distrust *distrust;
    mfq_patch_cover cover;
} mfq_smoothing;

/* For a surface, or a curve in the plane. Faces that are tangent at a vertex share its node. */
mfq_status mfq_smooth_plates(const mfq_plating *plating, mfq_smoothing *smoothing);
void mfq_smoothing_free(mfq_smoothing *smoothing);

static inline mfq_xyz mfq_normal_at(const mfq_smoothing *smoothing, int64_t corner)
{
    return smoothing->normal[smoothing->node_of[corner]];
}

#endif
