#include "nodes/faces.h"
#include "nodes/tuning.h"

mfq_near_faces mfq_faces_near(const mfq_cloud *cloud, int64_t face)
{
    mfq_near_faces near;
    near.count = mfq_kdtree_nearest(cloud->face_tree, mfq_position(cloud, face),
                                    cloud->dim == 2 ? 7 : 10 * (cloud->dim - 1) + 1, near.face,
                                    near.distance2);
    near.radius = sqrt(near.distance2[near.count - 1]);
    return near;
}

bool mfq_looks_at(const mfq_cloud *cloud, int64_t face, int64_t other)
{
    const double cosine = mfq_cosine(cloud, face, other);
    if (cosine > -steep_cosine)
        return false;
    const double distance =
        mfq_distance(cloud->dim, mfq_position(cloud, face), mfq_position(cloud, other));
    return mfq_gap_between(cloud, face, other) >
           -same_place - distance * (hairline + curved_overlap * (1 + cosine));
}
