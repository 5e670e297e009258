/* The smooth shape through the vertices is a guess. This says where another is as likely. */
#ifndef MFQ_MESH_SMOOTH_DISTRUST_H
#define MFQ_MESH_SMOOTH_DISTRUST_H

#include "mesh/smooth/sector_normal.h"

/* How far the true shape may lie from that over a plate: a share of its bulge, plus a height. */
typedef struct mfq_distrust {
    double share, height;
} mfq_distrust;

/* `fitted` has the normal of each sector. */
mfq_status mfq_find_distrust(const mfq_sectors *sectors, const mfq_fitted *fitted,
                             mfq_distrust *of_plate);

#endif
