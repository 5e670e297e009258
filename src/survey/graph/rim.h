/* The rim of an open surface. Its nodes are the cloud's Y, so their unknowns follow the faces. */
#ifndef MFQ_SURVEY_GRAPH_RIM_H
#define MFQ_SURVEY_GRAPH_RIM_H

#include "nodes/cloud.h"

typedef struct mfq_rim_node {
    double tangent[3]; /* the mean over the nodes that share the unknown */
    double length;     /* of rim that it stands for; 1 at the end of a curve */
    double reach;      /* along the rim, to the farther of its two neighbours */
    double sense;      /* at the end of a curve: 1 if the normal is on the tangent's right, or -1 */
    int64_t face;      /* the nearest on the surface that it bounds */
    int64_t loop;      /* in space: the number of the closed curve on which it lies */
} mfq_rim_node;

static inline int64_t mfq_rim_count(const mfq_cloud *cloud)
{
    return cloud->unknowns - cloud->faces;
}

/* Fills `rim`, which starts as zero, from the unit tangents of Y's `count` nodes, and checks them
 * against the faces. The tree holds the positions of the rim's unknowns. */
mfq_status mfq_find_rim(const mfq_cloud *cloud, int64_t count, const double *tangents,
                        const mfq_kdtree *tree, mfq_rim_node *rim);

/* The direction in which a face with this normal leaves the surface at a rim node. Its length is
 * about 1 if the face and the node belong together. */
void mfq_conormal(int dim, const double *tangent, const double *normal, double *out);

#endif
