/* Covers the smooth faces with patches. One wide fit serves a dozen sectors, and shows that no
 * border runs between them. Sectors that no such fit suits stay unsettled. */
#ifndef MFQ_MESH_SMOOTH_COVER_H
#define MFQ_MESH_SMOOTH_COVER_H

#include "mesh/smooth/rings.h"

enum { MFQ_UNSETTLED = -1, MFQ_ON_PLANE = -2 };

/* Starts zeroed. Whatever a call returns, the owner frees it. */
typedef struct mfq_patch_cover {
    int32_t *patch_of; /* of each corner, or one of the two above */
    MFQ_LIST(mfq_height_fit) fits;
} mfq_patch_cover;

/* With all corners unsettled. */
mfq_status mfq_cover_create(const mfq_plating *plating, mfq_patch_cover *cover);
void mfq_cover_free(mfq_patch_cover *cover);

/* Adds patches where there are none. */
mfq_status mfq_extend_cover(const mfq_sectors *sectors, mfq_patch_cover *cover);

void mfq_settle_sector(const mfq_sectors *sectors, int64_t sector, int32_t patch,
                       mfq_patch_cover *cover);

static inline int32_t mfq_patch_of_sector(const mfq_sectors *sectors, int64_t sector,
                                          const mfq_patch_cover *cover)
{
    return cover->patch_of[sectors->corner[sectors->start[sector]]];
}

#endif
