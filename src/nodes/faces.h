/* How a face lies to those around it. */
#ifndef MFQ_NODES_FACES_H
#define MFQ_NODES_FACES_H

#include "nodes/cloud.h"

enum { MFQ_MOST_NEAR_FACES = 32 };

/* A face's nearest ones, itself among them, and the distance of the last. */
typedef struct mfq_near_faces {
    int count;
    int64_t face[MFQ_MOST_NEAR_FACES];
    double distance2[MFQ_MOST_NEAR_FACES];
    double radius;
} mfq_near_faces;

mfq_near_faces mfq_faces_near(const mfq_cloud *cloud, int64_t face);

/* The width of the gap between two faces that look opposite ways; minus the thickness if it is a
 * wall. Curvature that they share cancels. */
static inline double mfq_gap_between(const mfq_cloud *cloud, int64_t a, int64_t b)
{
    const double *za = mfq_position(cloud, a);
    const double *zb = mfq_position(cloud, b);
    return (mfq_height(cloud->dim, zb, za, mfq_normal(cloud, a)) +
            mfq_height(cloud->dim, za, zb, mfq_normal(cloud, b))) /
           2;
}

/* Whether a face looks at another one, from which a gap parts it that may have no width. */
bool mfq_looks_at(const mfq_cloud *cloud, int64_t face, int64_t other);

#endif
