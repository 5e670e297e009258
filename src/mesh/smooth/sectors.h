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

enum { MFQ_MOST_IN_RINGS = 192, MFQ_RING_SLOTS = 512 };

/* Sectors by their distance in plates from the first ones, so that a stretched mesh is as good as
 * any. */
typedef struct mfq_rings {
    const mfq_sectors *sectors;
    mfq_xyz pole;
    int count, last_ring; /* where the outermost ring starts */
    int32_t sector[MFQ_MOST_IN_RINGS];
    uint8_t slot[MFQ_RING_SLOTS]; /* a hash table of 1 + their places */
} mfq_rings;

void mfq_rings_start(const mfq_sectors *sectors, mfq_xyz pole, mfq_rings *rings);
void mfq_rings_add(mfq_rings *rings, int64_t sector);

/* Adds a ring, as far as a quadric can follow it. False if there is none. */
bool mfq_rings_grow(mfq_rings *rings);

/* A sector's place in the rings, or -1. */
int mfq_place_in_rings(const mfq_rings *rings, int64_t sector);

#endif
