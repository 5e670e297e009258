#include "survey/surface/roughness.h"

#include "nodes/local_fit.h"
#include "nodes/tuning.h"

enum { SAMPLES = 400, DEGREE = 4 };

/* Of the nearest faces, those that look the same way from the same sheet. */
static bool is_alike(const mfq_cloud *cloud, int64_t face, int64_t other, double distance2)
{
    const double *here = mfq_position(cloud, face), *there = mfq_position(cloud, other);
    const double misfit = mfq_height(cloud->dim, there, here, mfq_normal(cloud, face)) +
                          mfq_height(cloud->dim, there, here, mfq_normal(cloud, other));
    return !cloud->left_out[other] && mfq_cosine(cloud, face, other) > steep_cosine &&
           misfit * misfit <= 4 * sheet_misfit * sheet_misfit * distance2;
}

static double scatter2_at(const mfq_survey *survey, int64_t face)
{
    const mfq_cloud *cloud = survey->cloud;
    const int dim = cloud->dim;
    int64_t near[MFQ_MOST_FITTED];
    double distance2[MFQ_MOST_FITTED];
    const int count = mfq_kdtree_nearest(cloud->face_tree, mfq_position(cloud, face),
                                         dim == 2 ? 2 * DEGREE + 1 : 8 * DEGREE, near, distance2);
    const mfq_xyz here = point_from(dim, mfq_position(cloud, face)),
                  normal = point_from(dim, mfq_normal(cloud, face));
    const mfq_xyz u = point_across(normal), v = point_cross(normal, u);
    mfq_local_fit fit = {0};
    for (int i = 0; i < count; i++) {
        if (!is_alike(cloud, face, near[i], distance2[i]))
            continue;
        const mfq_xyz offset = point_minus(point_from(dim, mfq_position(cloud, near[i])), here);
        const mfq_xyz own = point_from(dim, mfq_normal(cloud, near[i]));
        /* The height less what the two normals explain, which is all of it on a sphere. */
        const double rise = point_dot(offset, point_step(normal, 1, own)) / 2;
        fit.offset[fit.count] = offset;
        fit.value[fit.count++] = (mfq_xyz){
            {point_dot(own, u), point_dot(own, v), rise / survey->spacing[cloud->point_of[face]]}};
    }
    return mfq_fit_locally(dim, DEGREE, normal, &fit) ? point_dot(fit.residual, fit.residual) : 0;
}

double mfq_scatter_of_normals(const mfq_survey *survey)
{
    const int64_t faces = survey->cloud->faces;
    double sum = 0, area = 0;
    for (int64_t face = 0; face < faces; face += 1 + faces / SAMPLES) {
        const double own =
            mfq_power(survey->spacing[survey->cloud->point_of[face]], survey->dim - 1);
        sum += survey->cloud->left_out[face] ? 0 : own * scatter2_at(survey, face);
        area += own;
    }
    return sqrt(sum / area);
}
