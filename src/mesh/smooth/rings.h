/* The rings of fans around some first ones, and the surface that is fitted to them. */
#ifndef MFQ_MESH_SMOOTH_RINGS_H
#define MFQ_MESH_SMOOTH_RINGS_H

#include "geometry/height_fit.h"
#include "mesh/smooth/fans.h"

enum { MFQ_RING_SLOTS = 512 };

/* Fans by their distance in subfaces from the first ones, so that a stretched mesh is as good as
 * any. */
typedef struct mfq_rings {
    const mfq_fans *fans;
    mfq_xyz pole;
    int count, last_ring; /* where the outermost ring starts */
    int32_t fan[MFQ_MOST_FITTED];
    uint8_t slot[MFQ_RING_SLOTS]; /* a hash table of 1 + their places */
} mfq_rings;

void mfq_rings_start(const mfq_fans *fans, mfq_xyz pole, mfq_rings *rings);
void mfq_rings_add(mfq_rings *rings, int64_t fan);

/* Adds a ring, as far as a quadric can follow it. False if there is none. */
bool mfq_rings_grow(mfq_rings *rings);

/* A fan's place in the rings, or -1. */
int mfq_place_in_rings(const mfq_rings *rings, int64_t fan);

/* To the first fans, over the plane at right angles to the pole. u runs along the feature edge of
 * the very first, and both it and v are sheared and scaled so that the points spread evenly. */
void mfq_fit_rings(const mfq_rings *rings, int count, mfq_height_form form, mfq_height_fit *fit);

/* Its error is infinite if it is far from the pole. */
mfq_fitted mfq_normal_in_fit(const mfq_height_fit *fit, const mfq_fan *fan);

/* Of the normal at the first fan. */
static inline double mfq_error_of_normal(const mfq_height_fit *fit)
{
    return fit->slope_error[0] + fit->slope_error[1];
}

#endif
