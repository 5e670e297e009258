/* The normal of the smooth face at a sector. */
#ifndef MFQ_MESH_SMOOTH_SECTOR_NORMAL_H
#define MFQ_MESH_SMOOTH_SECTOR_NORMAL_H

#include "mesh/smooth/rings.h"

mfq_fitted mfq_normal_of_sector(const mfq_sectors *sectors, int64_t sector);

#endif
