#include "base/dense.h"
#include "base/vector.h"

#include <float.h>
#include <stdbool.h>

enum { MOST_SWEEPS = 12 };

static void rotate(int count, double *a, double *b, int stride, double cosine, double sine)
{
    for (int i = 0; i < count * stride; i += stride) {
        const double first = a[i];
        a[i] = cosine * first - sine * b[i];
        b[i] = sine * first + cosine * b[i];
    }
}

/* Turns the axes p and q so that the entry between them vanishes. False if it has already. */
static bool annul(int dim, int p, int q, double *matrix, double *vectors)
{
    const double pp = matrix[p * dim + p], qq = matrix[q * dim + q], pq = matrix[p * dim + q];
    if (!(fabs(pq) > DBL_EPSILON * (fabs(pp) + fabs(qq))))
        return false;
    const double cotangent = (qq - pp) / (2 * pq); /* of twice the angle */
    const double tangent = 1 / (cotangent + copysign(sqrt(1 + cotangent * cotangent), cotangent));
    const double cosine = 1 / sqrt(1 + tangent * tangent), sine = tangent * cosine;
    rotate(dim, matrix + p * dim, matrix + q * dim, 1, cosine, sine);
    rotate(dim, matrix + p, matrix + q, dim, cosine, sine);
    rotate(dim, vectors + p * dim, vectors + q * dim, 1, cosine, sine);
    matrix[p * dim + q] = matrix[q * dim + p] = 0;
    return true;
}

/* Jacobi's method, which for so few rows takes a tenth of the time of LAPACK's call. */
void mfq_eigenvectors(int dim, double *matrix, double *vectors, double *values)
{
    for (int k = 0; k < dim * dim; k++)
        vectors[k] = k % (dim + 1) == 0;
    bool has_turned = true;
    for (int sweep = 0; sweep < MOST_SWEEPS && has_turned; sweep++) {
        has_turned = false;
        for (int p = 0; p < dim; p++)
            for (int q = p + 1; q < dim; q++)
                has_turned |= annul(dim, p, q, matrix, vectors);
    }
    for (int k = 0; k < dim; k++) {
        values[k] = matrix[k * (dim + 1)];
        for (int l = k; l > 0 && values[l] > values[l - 1]; l--) {
            const double greater = values[l];
            values[l] = values[l - 1];
            values[l - 1] = greater;
            rotate(dim, vectors + (l - 1) * dim, vectors + l * dim, 1, 0, 1);
        }
    }
}

void mfq_principal_axes(int dim, int64_t count, const double *points, int64_t stride, double *axes,
                        double *spread2)
{
    double mean[MFQ_MAX_DIM] = {0}, sums[MFQ_MAX_DIM * MFQ_MAX_DIM] = {0};
    for (int64_t i = 0; i < count; i++)
        for (int k = 0; k < dim; k++)
            mean[k] += points[i * stride + k] / (double)count;
    for (const double *x = points; x < points + count * stride; x += stride)
        for (int k = 0; k < dim; k++)
            for (int l = 0; l < dim; l++)
                sums[k * dim + l] += (x[k] - mean[k]) * (x[l] - mean[l]);
    mfq_eigenvectors(dim, sums, axes, spread2);
}
