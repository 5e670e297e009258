/* The smooth shape through a mesh's vertices, as a cubic patch over each face of first order.
 *
 * An edge leaves each end along the faces that meet there, so two patches agree on it. The length
 * of its tangents suits a circle, which it then follows to sixth order, and any curve to fourth.
 * The middle of a patch is raised until its mean height is that of the fitted face. */
#ifndef MFQ_MESH_BULGES_H
#define MFQ_MESH_BULGES_H

#include "local/complex.h"
#include "mesh/skin.h"
#include "mesh/smooth/smoothing.h"

/* By how much the true shape may differ over a plate. */
typedef struct mfq_plate_doubt {
    double volume, area;
} mfq_plate_doubt;

/* Plate by plate. Starts zeroed. Whatever a call returns, the owner frees it. */
typedef struct mfq_bulges {
    mfq_bulge *bulge;
    bool *is_curved;
    mfq_plate_doubt *doubt;
} mfq_bulges;

/* Also adds the cubic elements. */
mfq_status mfq_find_bulges(const mfq_skin *skin, const mfq_smoothing *smoothing,
                           mfq_elements *elements, mfq_bulges *bulges);
void mfq_bulges_free(mfq_bulges *bulges);

static inline const mfq_bulge *mfq_bulge_of(const mfq_bulges *bulges, int64_t plate)
{
    return bulges->is_curved[plate] ? bulges->bulge + plate : NULL;
}

/* The way to the smooth shape from a point of a facet, whose sheet is the number of its plate. */
mfq_xyz mfq_lift_of_facet(const mfq_skin *skin, const mfq_bulges *bulges, const mfq_facet *facet,
                          const double *share);

/* Whether the plate's smooth face ends at a side. */
bool mfq_is_edge_of_face(const mfq_plating *plating, const mfq_smoothing *smoothing, int64_t side);

#endif
