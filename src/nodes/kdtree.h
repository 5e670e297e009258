/* Nearest-neighbour search: the C face of nanoflann. Queries allocate nothing, cannot fail, and
 * may run side by side. */
#ifndef MFQ_NODES_KDTREE_H
#define MFQ_NODES_KDTREE_H

#include <mfquad/status.h>

#include <stdbool.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

typedef struct mfq_kdtree mfq_kdtree;

/* The tree refers to `points` (interleaved, fewer than 2^31), which must outlive it. */
mfq_status mfq_kdtree_create(int dim, int64_t count, const double *points, mfq_kdtree **out);
void mfq_kdtree_destroy(mfq_kdtree *tree);

/* Writes the k points nearest to `centre` and their squared distances, nearest first. Returns
 * their number, which is less than k only if the tree has fewer. */
int mfq_kdtree_nearest(const mfq_kdtree *tree, const double *centre, int k, int64_t *index,
                       double *distance2);

typedef bool (*mfq_kdtree_visitor)(void *context, int64_t index, double distance2);

/* The same among the points closer than `radius` for which `accept` is true. It is asked only of
 * those that would be among the k nearest so far. */
int mfq_kdtree_nearest_if(const mfq_kdtree *tree, const double *centre, double radius,
                          mfq_kdtree_visitor accept, void *context, int k, int64_t *index,
                          double *distance2);

/* The one nearest of those, or -1. */
static inline int64_t mfq_kdtree_first(const mfq_kdtree *tree, const double *centre, double radius,
                                       mfq_kdtree_visitor accept, void *context)
{
    int64_t index = -1;
    double distance2 = 0;
    mfq_kdtree_nearest_if(tree, centre, radius, accept, context, 1, &index, &distance2);
    return index;
}

/* Calls `visit` for each point closer to `centre` than `radius`, until it returns false. */
void mfq_kdtree_visit_ball(const mfq_kdtree *tree, const double *centre, double radius,
                           mfq_kdtree_visitor visit, void *context);

#ifdef __cplusplus
}
#endif

#endif
