/* Covers the smooth faces with fits. One wide fit serves a dozen fans, and shows that no feature
 * edge runs between them. Fans that no such fit suits stay unsettled. */
#ifndef MFQ_MESH_SMOOTH_COVER_H
#define MFQ_MESH_SMOOTH_COVER_H

#include "mesh/smooth/rings.h"

enum { MFQ_UNSETTLED = -1, MFQ_ON_PLANE = -2 };

/* Starts zeroed. Whatever a call returns, the owner frees it. */
typedef struct mfq_fit_cover {
    int32_t *fit_of; /* of each corner, or one of the two above */
    MFQ_LIST(mfq_height_fit) fits;
} mfq_fit_cover;

/* With all corners unsettled. */
mfq_status mfq_cover_create(const mfq_surface_mesh *surface, mfq_fit_cover *cover);
void mfq_cover_free(mfq_fit_cover *cover);

/* Adds fits where there are none. */
mfq_status mfq_extend_cover(const mfq_fans *fans, mfq_fit_cover *cover);

void mfq_settle_fan(const mfq_fans *fans, int64_t fan, int32_t fit, mfq_fit_cover *cover);

static inline int32_t mfq_fit_of_fan(const mfq_fans *fans, int64_t fan, const mfq_fit_cover *cover)
{
    return cover->fit_of[fans->corner[fans->start[fan]]];
}

#endif
