/* The smooth shape through a mesh's vertices, as a cubic patch over each facet of its skin.
 *
 * An edge leaves each end along the faces that meet there, so two patches agree on it. The length
 * of its tangents suits a circle, which it then follows to sixth order, and any curve to fourth. */
#ifndef MFQ_MESH_CURVED_H
#define MFQ_MESH_CURVED_H

#include "mesh/sectors.h"

#include <mfquad/shapes.h>

/* `normals` are those of the plates' nodes. The shape serves the facets' rule, and nothing else. */
mfq_status mfq_curve_skin(const mfq_sectors *sectors, const double *normals, mfq_shape **out);

#endif
