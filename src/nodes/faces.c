#include "nodes/faces.h"

/* The sides of a gap or of a thin wall have normals whose cosine is below this. A re-entrant right
 * angle is no gap. */
static const double opposite_cosine = -0.5;
/* The sides of a crack may seem to overlap: by the first share of their distance if the data has
 * six digits, and by the second times the square of their turn if the crack is curved. */
static const double rounded_overlap = 1e-4;
static const double curved_overlap = 0.1;
static const double least_overlap = 1e-9;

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
    if (cosine > opposite_cosine)
        return false;
    const double distance =
        mfq_distance(cloud->dim, mfq_position(cloud, face), mfq_position(cloud, other));
    return mfq_gap_between(cloud, face, other) >
           -least_overlap - distance * (rounded_overlap + curved_overlap * (1 + cosine));
}
