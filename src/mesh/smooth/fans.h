/* Subfaces, cut apart along their feature edges: the edges at which one smooth face ends. The
 * subfaces around a vertex that no feature edge parts are a fan. */
#ifndef MFQ_MESH_SMOOTH_FANS_H
#define MFQ_MESH_SMOOTH_FANS_H

#include "mesh/smooth/surface_mesh.h"

typedef struct mfq_fan {
    mfq_xyz at;
    mfq_xyz pole;  /* the mean normal of its subfaces */
    mfq_xyz along; /* its feature edge, or zero if it has none */
    bool on_feature;
} mfq_fan;

/* Starts zeroed. Whatever a call returns, the owner frees it. */
typedef struct mfq_fans {
    const mfq_surface_mesh *surface;
    int32_t *twin; /* of each side: its mate, or -1 at a feature edge */

    int64_t count;
    mfq_fan *fan;
    int64_t *of_corner;
    int64_t *start, *corner; /* the corners, fan by fan */
} mfq_fans;

/* Joins the subfaces, with feature edges where they turn sharply. */
mfq_status mfq_fans_create(const mfq_surface_mesh *surface, mfq_fans *fans);

/* Finds the fans anew, after more twins were set to -1. */
mfq_status mfq_fans_update(mfq_fans *fans);
void mfq_fans_free(mfq_fans *fans);

#endif
