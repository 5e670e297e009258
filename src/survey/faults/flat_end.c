#include "survey/faults/flat_end.h"

#include "base/dense.h"
#include "survey/tuning.h"

#include <string.h>

enum { MOST_RIM_FACES = 256 };

/* Whether a plane across the face's wall has all points on one side, and the face beside it. */
static bool ends_at(const mfq_survey *survey, int64_t face, const double *normal)
{
    const mfq_cloud *cloud = survey->cloud;
    double before = 0, behind = 0;
    for (int64_t i = 0; i < cloud->count; i++) {
        const double height =
            mfq_height(cloud->dim, mfq_point(cloud, i), mfq_position(cloud, face), normal);
        before = fmax(before, height);
        behind = fmax(behind, -height);
    }
    return fabs(mfq_dot(cloud->dim, normal, mfq_normal(cloud, face))) < parallel_cosine &&
           fmin(before, behind) < 2 * survey->tiles[face].width + hairline * cloud->radius;
}

/* The axes are tried, and the plane through the tiles that run out as far as this one. */
bool mfq_is_flat_end(const mfq_survey *survey, int64_t face)
{
    const mfq_cloud *cloud = survey->cloud;
    const int dim = cloud->dim;
    double rim[MOST_RIM_FACES * MFQ_MAX_DIM], axes[MFQ_MAX_DIM * MFQ_MAX_DIM], spread2[MFQ_MAX_DIM];
    int count = 0;
    for (int64_t other = 0; other < cloud->faces && count < MOST_RIM_FACES; other++)
        if (2 * survey->tiles[other].radius >= survey->tiles[face].radius)
            memcpy(rim + dim * count++, mfq_position(cloud, other), (size_t)dim * sizeof *rim);
    mfq_principal_axes(dim, count, rim, dim, axes, spread2);
    bool is_flat = count >= dim && ends_at(survey, face, axes + (dim - 1) * dim);
    for (int k = 0; k < dim && !is_flat; k++) {
        double axis[MFQ_MAX_DIM] = {0};
        axis[k] = 1;
        is_flat = ends_at(survey, face, axis);
    }
    return is_flat && dim <= 3;
}
