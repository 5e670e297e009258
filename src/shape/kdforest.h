/* A set of points that is searched while it grows. All but the newest are in kd-trees, whose sizes
 * are like the digits of their number: when enough trees of one size are full, they become one. */
#ifndef MFQ_SHAPE_KDFOREST_H
#define MFQ_SHAPE_KDFOREST_H

#include "base/memory.h"
#include "base/space.h"
#include "nodes/kdtree.h"

typedef struct mfq_kdforest_tree {
    int64_t first;
    double *copy; /* of its points, since the list may move */
    mfq_bounds bounds;
    mfq_kdtree *tree;
} mfq_kdforest_tree;

/* Starts zeroed but for `dim`. */
typedef struct mfq_kdforest {
    int dim;
    MFQ_LIST(mfq_xyz) points;
    MFQ_LIST(mfq_kdforest_tree) trees;
    int64_t in_trees;
} mfq_kdforest;

/* False if memory ran out. */
bool mfq_kdforest_add(mfq_kdforest *forest, mfq_xyz x);

/* Calls `visit` for each point closer to x than `radius`, until it returns false; and then
 * returns false itself. */
typedef bool (*mfq_kdforest_visitor)(void *context, int64_t index, mfq_xyz at);
bool mfq_kdforest_visit(const mfq_kdforest *forest, mfq_xyz x, double radius,
                        mfq_kdforest_visitor visit, void *context);

void mfq_kdforest_release(mfq_kdforest *forest);

#endif
