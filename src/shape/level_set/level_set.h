/* The shape phi < 0. */
#ifndef MFQ_SHAPE_LEVEL_SET_LEVEL_SET_H
#define MFQ_SHAPE_LEVEL_SET_LEVEL_SET_H

#include "shape/placer.h"

enum { MFQ_MOST_CLAUSES = 6 };

/* A domain within one box. A clause is a smooth function, a side or its negative, that rises
 * outward. Bit s of `inside` tells of the points at which just the clauses in the set s are
 * negative. */
typedef struct mfq_clauses {
    int count, side[MFQ_MOST_CLAUSES], sign[MFQ_MOST_CLAUSES];
    uint64_t inside;
    bool may_crease; /* a side is not smooth after all */
} mfq_clauses;

/* What a formula knows beyond its values. Any thread may ask. */
typedef struct mfq_level_bounds {
    /* -1 if the box lies inside, 1 if outside, or 0 if that is in doubt. */
    int (*side_of)(const void *context, const mfq_bounds *box);

    /* False if the box is too large for a few values to show its sides. */
    bool (*describe)(const void *context, const mfq_bounds *box, mfq_clauses *clauses);

    void (*values)(const void *context, int side, int count, const mfq_xyz *x, double *values);
} mfq_level_bounds;

typedef struct mfq_level_set {
    mfq_shape shape;
    mfq_function phi;
    void *context;
    const mfq_level_bounds *known; /* NULL if phi can only be sampled */
} mfq_level_set;

static inline double mfq_level(const mfq_shape *shape, mfq_xyz x)
{
    const mfq_level_set *set = (const mfq_level_set *)shape;
    return set->phi(set->context, x.x);
}

/* NULL unless the shape is a formula's. */
static inline const mfq_level_bounds *mfq_knowledge_of(const mfq_shape *shape)
{
    return shape->facets ? NULL : ((const mfq_level_set *)shape)->known;
}

/* By forward differences at a share of `length`: good for a direction to search in. */
mfq_xyz mfq_level_gradient(const mfq_shape *shape, mfq_xyz x, double phi, double length);

/* The zero of phi between two points, where its values differ in sign. */
mfq_xyz mfq_level_root(const mfq_shape *shape, mfq_xyz a, double phi_a, mfq_xyz b, double phi_b);

/* Completes a zero of phi to a surfel. False on a crease. `length` is about the spacing. */
bool mfq_level_surfel(const mfq_shape *shape, mfq_xyz x, double length, mfq_surfel *surfel);

/* Members of mfq_shape_kind. */
void mfq_level_scan(const mfq_shape *shape, mfq_placer *placer, mfq_seed_visitor visit,
                    void *context);
void mfq_level_contours(const mfq_shape *shape, mfq_placer *placer);

#endif
