#include "rule/known_check.h"

#include "base/sum.h"
#include "flux/check.h"

/* For |x|^(2 power), which is the divergence of x |x|^(2 power) / (dim + 2 power). */
static double moment_error(const mfq_cloud *cloud, const mfq_known *known, const double *x,
                           int power)
{
    const int dim = cloud->dim;
    const mfq_cloud *points = &known->cloud;
    mfq_sum flux = {0};
    for (int64_t j = 0; j < points->faces; j++) {
        const double *z = mfq_point(points, j);
        mfq_add(&flux, known->weights[j] * mfq_dot(dim, z, mfq_normal(points, j)) *
                           mfq_power(mfq_dot(dim, z, z), power));
    }
    mfq_sum sum = {0};
    for (int64_t u = cloud->faces; u < cloud->unknowns; u++) {
        const double *y = mfq_position(cloud, u);
        mfq_add(&sum, x[u] * mfq_power(mfq_dot(dim, y, y), power));
    }
    return fabs(mfq_total(sum) * (dim + 2 * power) / mfq_total(flux) - 1);
}

double mfq_known_measure_error(const mfq_cloud *cloud, const mfq_known *known, const double *x)
{
    if (!cloud->is_surface)
        return fmax(moment_error(cloud, known, x, 0), moment_error(cloud, known, x, 1));
    const double area = mfq_tally_weights(known->cloud.faces, known->weights).sum;
    return fabs(mfq_tally_weights(cloud->unknowns, x).sum / area - 1);
}
