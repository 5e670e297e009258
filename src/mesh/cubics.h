/* The smooth shape through a mesh's vertices, as a cubic patch over each face of first order.
 *
 * An edge leaves each end along the faces that meet there, so two patches agree on it. The length
 * of its tangents suits a circle, which it then follows to sixth order, and any curve to fourth.
 * The middle of a patch is raised until its mean height is that of the fitted face. */
#ifndef MFQ_MESH_CUBICS_H
#define MFQ_MESH_CUBICS_H

#include "local/complex.h"
#include "mesh/skin.h"
#include "mesh/smooth/smoothing.h"

/* By how much the true shape may differ over a subface. */
typedef struct mfq_subface_doubt {
    double volume, area;
} mfq_subface_doubt;

/* Subface by subface. Starts zeroed. Whatever a call returns, the owner frees it. */
typedef struct mfq_cubics {
    mfq_cubic_patch *cubic;
    bool *is_curved;
    mfq_subface_doubt *doubt;
} mfq_cubics;

/* Also adds the cubic types of element. */
mfq_status mfq_find_cubics(const mfq_skin *skin, const mfq_smoothing *smoothing,
                           mfq_elements *types, mfq_cubics *cubics);
void mfq_cubics_free(mfq_cubics *cubics);

static inline const mfq_cubic_patch *mfq_cubic_of(const mfq_cubics *cubics, int64_t subface)
{
    return cubics->is_curved[subface] ? cubics->cubic + subface : NULL;
}

/* The way to the smooth shape from a point of a facet, whose sheet is the number of its subface. */
mfq_xyz mfq_lift_of_facet(const mfq_skin *skin, const mfq_cubics *cubics, const mfq_facet *facet,
                          const double *share);

/* Whether the subface's smooth face ends at a side. */
bool mfq_is_edge_of_face(const mfq_surface_mesh *surface, const mfq_smoothing *smoothing,
                         int64_t side);

#endif
