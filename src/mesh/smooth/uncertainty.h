/* The smooth shape through the vertices is a guess. This says where another is as likely. */
#ifndef MFQ_MESH_SMOOTH_UNCERTAINTY_H
#define MFQ_MESH_SMOOTH_UNCERTAINTY_H

#include "mesh/smooth/fan_normal.h"

/* How far the true shape may lie from a subface's cubic patch: a share of its lift, plus a height.
 */
typedef struct mfq_uncertainty {
    double share, height;
} mfq_uncertainty;

/* `fitted` has the normal of each fan. */
mfq_status mfq_find_uncertainty(const mfq_fans *fans, const mfq_fitted *fitted,
                                mfq_uncertainty *of_subface);

#endif
