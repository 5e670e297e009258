#include "survey/surface/roughness.h"

#include "geometry/height_fit.h"
#include "nodes/tuning.h"

enum { SAMPLES = 400, DEGREE = 4, MOST_NEAR = 8 * DEGREE };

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
    int64_t near[MOST_NEAR];
    double distance2[MOST_NEAR];
    const int count = mfq_kdtree_nearest(cloud->face_tree, mfq_position(cloud, face),
                                         dim == 2 ? 2 * DEGREE + 1 : MOST_NEAR, near, distance2);
    const mfq_xyz here = point_from(dim, mfq_position(cloud, face)),
                  normal = point_from(dim, mfq_normal(cloud, face));
    const mfq_xyz u = point_across(normal), v = point_cross(normal, u);
    mfq_xyz value[3][MOST_NEAR]; /* three heights over the tangent plane */
    int alike = 0;
    for (int i = 0; i < count; i++) {
        if (!is_alike(cloud, face, near[i], distance2[i]))
            continue;
        const mfq_xyz offset = point_minus(point_from(dim, mfq_position(cloud, near[i])), here);
        const mfq_xyz own = point_from(dim, mfq_normal(cloud, near[i]));
        /* The height less what the two normals explain, which is all of it on a sphere. */
        const double rise = point_dot(offset, point_step(normal, 1, own)) / 2;
        const double height[] = {point_dot(own, u), point_dot(own, v),
                                 rise / survey->spacing[cloud->point_of[face]]};
        for (int k = 0; k < 3; k++)
            value[k][alike] = (mfq_xyz){{point_dot(offset, u), point_dot(offset, v), height[k]}};
        alike++;
    }
    const double scale = 1 / sqrt(distance2[count - 1]);
    const mfq_frame frame = {.axis = {{{scale}}, {{0, scale}}, {{0, 0, 1}}}};
    mfq_height_fit fit;
    mfq_start_height_fit(dim, (mfq_height_form){DEGREE, DEGREE, false}, frame, &fit);
    double sum = 0;
    for (int k = 0; k < 3 && 2 * alike > 3 * fit.terms; k++) {
        mfq_fit_height(alike, value[k], &fit);
        sum += fit.residual * fit.residual;
    }
    return sum;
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
