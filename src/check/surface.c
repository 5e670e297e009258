#include "check/surface.h"

#include "check/tuning.h"

enum { NEIGHBOURS_PER_DIM = 3, MOST_NEIGHBOURS = NEIGHBOURS_PER_DIM * MFQ_MAX_DIM };

static double mean_turn(const mfq_cloud *cloud, int64_t face)
{
    int64_t near[MOST_NEIGHBOURS];
    double distance2[MOST_NEIGHBOURS];
    const int count =
        mfq_kdtree_nearest(cloud->face_tree, mfq_position(cloud, face),
                           NEIGHBOURS_PER_DIM * (cloud->dim - 1) + 1, near, distance2);
    double sum = 0;
    for (int i = 0; i < count; i++)
        sum += fmin(sharpest_turn,
                    1 - mfq_dot(cloud->dim, mfq_normal(cloud, face), mfq_normal(cloud, near[i])));
    return sum / count;
}

/* Whether nothing but the equations ties the surface's weights to the rim's, which fix the scale.
 */
static bool hangs_on_rim(const mfq_cloud *cloud, const mfq_fields *parts)
{
    bool has_beam = false;
    for (int64_t i = 0; i < parts->count; i++)
        has_beam |= parts->items[i].support != NULL;
    return mfq_rim_count(cloud) > 0 && !has_beam;
}

/* The tiles of noisy points overlap, so a shortfall counts only where no other check would see it:
 * there, and where edges may cut off a fin whose weights fade away. */
double mfq_check_surface(const mfq_survey *survey, const mfq_fields *parts, const double *v)
{
    double sum = 0;
    double area = 0;
    double turn = 0;
    for (int64_t face = 0; face < survey->cloud->faces; face++) {
        sum += v[face];
        area += mfq_face_area(survey, face);
        turn += mfq_face_area(survey, face) * mean_turn(survey->cloud, face);
    }
    const double miss = hangs_on_rim(survey->cloud, parts) || survey->crease_faces > 0
                            ? fabs(sum / area - 1)
                            : sum / area - 1;
    return fmax(0, miss - unchecked_error - turn / area / 2);
}
