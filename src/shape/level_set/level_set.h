/* The shape phi < 0. */
#ifndef MFQ_SHAPE_LEVEL_SET_LEVEL_SET_H
#define MFQ_SHAPE_LEVEL_SET_LEVEL_SET_H

#include "shape/layout.h"

typedef struct mfq_level_set {
    mfq_shape shape;
    mfq_function phi;
    void *context;
} mfq_level_set;

static inline double mfq_level(const mfq_shape *shape, mfq_xyz x)
{
    const mfq_level_set *set = (const mfq_level_set *)shape;
    return set->phi(set->context, x.x);
}

/* By forward differences at a share of `length`: good for a direction to search in. */
mfq_xyz mfq_level_gradient(const mfq_shape *shape, mfq_xyz x, double phi, double length);

/* The zero of phi between two points, where its values differ in sign. */
mfq_xyz mfq_level_root(const mfq_shape *shape, mfq_xyz a, double phi_a, mfq_xyz b, double phi_b);

/* Completes a zero of phi to a spot. False on a crease. `length` is about the spacing. */
bool mfq_level_spot(const mfq_shape *shape, mfq_xyz x, double length, mfq_spot *spot);

/* Members of mfq_shape_kind. */
void mfq_level_scan(const mfq_shape *shape, mfq_layout *layout, mfq_seed_visitor visit,
                    void *context);
void mfq_level_contours(const mfq_shape *shape, mfq_layout *layout);

#endif
