/* Finds the feature edges at which the subfaces turn little or not at all: shallow creases, and the
 * ends of fillets.
 *
 * Most faces of a made part are planes or quadrics, and any smooth face is locally close to one. So
 * these are fitted, and extended over the subfaces nearby. A feature edge is an edge across which
 * no fit is nearly as good as the best beside it. */
#ifndef MFQ_MESH_SMOOTH_FEATURES_H
#define MFQ_MESH_SMOOTH_FEATURES_H

#include "mesh/smooth/cover.h"

/* Also settles the corners within the planes that are exact. */
mfq_status mfq_find_ends_of_planes(mfq_fans *fans, mfq_fit_cover *cover);

/* Only between corners that are not settled. */
mfq_status mfq_find_ends_of_quadrics(mfq_fans *fans, const mfq_fit_cover *cover);

#endif
