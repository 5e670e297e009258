/* A set of points that is searched while it grows. All but the newest are in kd-trees, whose sizes
 * are like the digits of their number: when enough trees of one size are full, they become one. */
#ifndef MFQ_SHAPE_CROWD_H
#define MFQ_SHAPE_CROWD_H

#include "base/memory.h"
#include "base/space.h"
#include "nodes/kdtree.h"

typedef struct mfq_crowd_tree {
    int64_t first;
    double *copy; /* of its points, since the list may move */
    mfq_bounds bounds;
    mfq_kdtree *tree;
} mfq_crowd_tree;

/* Starts zeroed but for `dim`. */
typedef struct mfq_crowd {
    int dim;
    MFQ_LIST(mfq_xyz) points;
    MFQ_LIST(mfq_crowd_tree) trees;
    int64_t in_trees;
} mfq_crowd;

/* False if memory ran out. */
bool mfq_crowd_add(mfq_crowd *crowd, mfq_xyz x);

/* Calls `visit` for each point closer to x than `radius`, until it returns false; and then
 * returns false itself. */
typedef bool (*mfq_crowd_visitor)(void *context, int64_t index, mfq_xyz at);
bool mfq_crowd_visit(const mfq_crowd *crowd, mfq_xyz x, double radius, mfq_crowd_visitor visit,
                     void *context);

void mfq_crowd_release(mfq_crowd *crowd);

#endif
