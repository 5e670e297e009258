/* A set of points that is searched while it grows, which the static kd-tree cannot be. */
#ifndef MFQ_SHAPE_CROWD_H
#define MFQ_SHAPE_CROWD_H

#include "base/memory.h"
#include "base/space.h"

typedef struct mfq_crowd_point {
    mfq_xyz at;
    int32_t next; /* in the same cell, or -1 */
} mfq_crowd_point;

typedef struct mfq_crowd_cell {
    double split;
    int32_t axis;  /* -1 in a leaf */
    int32_t first; /* a leaf's first point, or the first of two children */
    int32_t count;
} mfq_crowd_cell;

/* Starts zeroed but for `bounds`. Points outside them are allowed, and only slow the search. */
typedef struct mfq_crowd {
    mfq_bounds bounds;
    MFQ_LIST(mfq_crowd_point) points;
    MFQ_LIST(mfq_crowd_cell) cells;
} mfq_crowd;

/* False if memory ran out. */
bool mfq_crowd_add(mfq_crowd *cloud, mfq_xyz x);

/* Calls `visit` for each point closer to x than `radius`, until it returns false; and then
 * returns false itself. */
typedef bool (*mfq_crowd_visitor)(void *context, int64_t index, mfq_xyz at);
bool mfq_crowd_visit(const mfq_crowd *cloud, mfq_xyz x, double radius, mfq_crowd_visitor visit,
                     void *context);

void mfq_crowd_release(mfq_crowd *cloud);

#endif
