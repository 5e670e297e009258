#include "base/dense.h"
#include "base/vector.h"

#include <lapacke.h>

void mfq_principal_axes(int dim, int64_t count, const double *points, int64_t stride, double *axes,
                        double *spread2)
{
    double mean[MFQ_MAX_DIM] = {0};
    for (int64_t i = 0; i < count; i++)
        for (int k = 0; k < dim; k++)
            mean[k] += points[i * stride + k] / (double)count;
    for (int k = 0; k < dim * dim; k++)
        axes[k] = 0;
    for (const double *x = points; x < points + count * stride; x += stride)
        for (int k = 0; k < dim; k++)
            for (int l = 0; l < dim; l++) /* negated, since LAPACK sorts upwards */
                axes[k * dim + l] -= (x[k] - mean[k]) * (x[l] - mean[l]);
    double work[3 * MFQ_MAX_DIM];
    LAPACKE_dsyev_work(LAPACK_COL_MAJOR, 'V', 'L', dim, axes, dim, spread2, work, 3 * MFQ_MAX_DIM);
    for (int k = 0; k < dim; k++)
        spread2[k] = -spread2[k];
}
