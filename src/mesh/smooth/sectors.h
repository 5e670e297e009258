/* Plates, cut apart along their borders: the edges at which one smooth face ends. The plates around
 * a vertex that no border parts are a sector. */
#ifndef MFQ_MESH_SMOOTH_SECTORS_H
#define MFQ_MESH_SMOOTH_SECTORS_H

#include "mesh/smooth/plating.h"

typedef struct mfq_sector {
    mfq_xyz at;
    mfq_xyz pole;  /* the mean normal of its plates */
    mfq_xyz along; /* its border, or zero if it has none */
    bool has_border;
} mfq_sector;

/* Starts zeroed. Whatever a call returns, the owner frees it. */
typedef struct mfq_sectors {
    const mfq_plating *plating;
    int32_t *twin; /* of each side: its mate, or -1 at a border */

    int64_t count;
    mfq_sector *sector;
    int64_t *of_corner;
    int64_t *start, *corner; /* the corners, sector by sector */
} mfq_sectors;

/* Joins the plates, with borders where they turn sharply. */
mfq_status mfq_sectors_create(const mfq_plating *plating, mfq_sectors *sectors);

/* Finds the sectors anew, after more twins were set to -1. */
mfq_status mfq_sectors_update(mfq_sectors *sectors);
void mfq_sectors_free(mfq_sectors *sectors);

#endif
