/* A point is outside if it lies before its nearest faces. Near a corner these disagree, and the
 * winding number decides. */
#include "survey/faults/searches.h"
#include "survey/shells.h"
#include "survey/tuning.h"

enum { RUN = 256, MAX_NEIGHBOURS = 2 * MFQ_MAX_DIM };

/* A node a little before a face may be inside a concave boundary; and if not, it does no harm.
 * Sets *clearance to a distance within which all points get the same answer. */
static bool is_outside(const mfq_survey *survey, const double *point, double *clearance)
{
    const mfq_cloud *cloud = survey->cloud;
    int64_t face[MAX_NEIGHBOURS];
    double distance2[MAX_NEIGHBOURS];
    mfq_kdtree_nearest(cloud->face_tree, point, 1, face, distance2);
    const double spacing = fmax(survey->face_spacing[*face], survey->tiles[*face].length);
    *clearance = sqrt(*distance2) - spacing;
    if (mfq_height(survey->dim, point, mfq_position(cloud, *face), mfq_normal(cloud, *face)) <
        chord_slack * spacing)
        return false;

    const int count = mfq_kdtree_nearest(cloud->face_tree, point, 2 * survey->dim, face, distance2);
    for (int i = 0; i < count; i++)
        if (mfq_height(survey->dim, point, mfq_position(cloud, face[i]),
                       mfq_normal(cloud, face[i])) < sqrt(distance2[i]) / 2)
            return mfq_winding_number(survey, point) < rough_flux_error;
    return true;
}

void mfq_find_outside_points(const mfq_survey *survey, bool *outside)
{
    const mfq_cloud *cloud = survey->cloud;
#pragma omp parallel for schedule(dynamic)
    for (int64_t first = cloud->boundary_count; first < cloud->count; first += RUN) {
        int64_t probe = first;
        double clearance = 0;
        for (int64_t i = first; i < mfq_min(first + RUN, cloud->count); i++) {
            if (mfq_distance(survey->dim, mfq_point(cloud, i), mfq_point(cloud, probe)) >=
                clearance) {
                probe = i;
                outside[i] = is_outside(survey, mfq_point(cloud, i), &clearance);
            }
            outside[i] = outside[probe];
        }
    }
}
