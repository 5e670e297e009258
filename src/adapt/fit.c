#include "adapt/fit.h"

#include "adapt/tuning.h"
#include "base/lanes.h"

#include <cblas.h>
#include <lapacke.h>
#include <string.h>

enum { QR_BLOCK = 32 };

/* The basis at the samples and the candidates, a point in each column. It is kept whitened by the
 * Gram matrix of the points that were taken, so a column's squared norm is its leverage. */
typedef struct design {
    int rows, columns;
    double *B, *leverage, *product;
} design;

mfq_fitter mfq_fitter_of(int dim, int degree, double ridge)
{
    mfq_fitter fitter = {mfq_basis_of(dim, degree), .ridge = ridge};
    fitter.most_samples = 2 * fitter.basis.count + 16;
    fitter.most_known = fitter.basis.count + 8;
    fitter.candidates = 2 * fitter.basis.count + 40;
    return fitter;
}

static int64_t factor_room(const mfq_fitter *fitter)
{
    return (int64_t)(fitter->basis.count + 1) *
           (fitter->most_samples + fitter->basis.count + 1 + QR_BLOCK);
}

int64_t mfq_fitter_room(const mfq_fitter *fitter)
{
    return factor_room(fitter) +
           (int64_t)(fitter->basis.count + 3) * (fitter->most_samples + fitter->candidates);
}

/* Writes the R of a QR factorisation: of the basis at the samples, over the ridge, with the values
 * less `mean` as a last column. Returns the distance between its columns. */
static int factorise(const mfq_fitter *fitter, const mfq_bounds *box, int count,
                     const mfq_sample *samples, double mean, double *R)
{
    const int m = fitter->basis.count, rows = count + m;
    double *f = R + m * rows, *tau = f + rows, *work = tau + m + 1;
    memset(R, 0, (size_t)rows * (size_t)(m + 1) * sizeof *R);
    for (int j = 0; j < count; j++) {
        mfq_basis_at(&fitter->basis, box, samples[j].at, rows, R + j);
        f[j] = samples[j].value - mean;
    }
    for (int i = 0; i < m; i++)
        R[i * rows + count + i] = fitter->ridge;
    LAPACKE_dgeqrf_work(LAPACK_COL_MAJOR, rows, m + 1, R, rows, tau, work, QR_BLOCK * (m + 1));
    return rows;
}

/* Takes all the samples at once. */
static void whiten(const design *d, const double *R, int stride)
{
    cblas_dtrsm(CblasColMajor, CblasRight, CblasUpper, CblasNoTrans, CblasNonUnit, d->columns,
                d->rows, 1, R, stride, d->B, d->columns);
    memset(d->leverage, 0, (size_t)d->columns * sizeof *d->leverage);
    for (int i = 0; i < d->rows; i++)
        for (int j = 0; j < d->columns; j++)
            d->leverage[j] += mfq_power(d->B[i * d->columns + j], 2);
}

/* Takes one more, by Potter's update of a square root. */
MFQ_KERNEL static void take(const design *d, int column)
{
    const int n = d->columns;
    double taken[MFQ_BASIS_SIZE];
    double *restrict product = d->product, *restrict leverage = d->leverage;
    memset(product, 0, (size_t)n * sizeof *product);
    memset(leverage, 0, (size_t)n * sizeof *leverage);
    for (int i = 0; i < d->rows; i++) {
        const double *row = d->B + i * n, factor = taken[i] = row[column];
#pragma omp simd
        for (int j = 0; j < n; j++)
            product[j] += factor * row[j];
    }
    const double root = sqrt(1 + product[column]), gain = 1 / (root * (root + 1));
    for (int i = 0; i < d->rows; i++) {
        double *row = d->B + i * n;
        const double factor = gain * taken[i];
#pragma omp simd
        for (int j = 0; j < n; j++) {
            row[j] -= factor * product[j];
            leverage[j] += row[j] * row[j];
        }
    }
}

bool mfq_is_sampled(const mfq_bounds *box, mfq_xyz x, int count, const mfq_sample *samples)
{
    const double near2 = mfq_power(same_place * bounds_diameter(box), 2);
    for (int j = 0; j < count; j++)
        if (point_distance2(x, samples[j].at) <= near2)
            return true;
    return false;
}

int mfq_choose_samples(const mfq_fitter *fitter, const mfq_bounds *box, int candidates,
                       const mfq_xyz *candidate, int count, mfq_sample *samples, double *rank,
                       double *room)
{
    const int old = count, n = old + candidates, rows = fitter->basis.count;
    double *R = room, *B = R + factor_room(fitter);
    const design d = {rows, n, B, B + rows * n, B + (rows + 1) * n};
    double *is_taken = d.product + n;
    for (int j = 0; j < n; j++) {
        mfq_basis_at(&fitter->basis, box, j < old ? samples[j].at : candidate[j - old], n, d.B + j);
        is_taken[j] = j < old;
    }
    if (n > 0)
        whiten(&d, R, factorise(fitter, box, old, samples, 0, R));
    for (;;) {
        int best = -1;
        for (int j = old; j < n; j++)
            best = !is_taken[j] && (best < 0 || d.leverage[j] > d.leverage[best]) ? j : best;
        *rank = mfq_dot(n, is_taken, d.leverage);
        if (best < 0 || count == fitter->most_samples ||
            (count >= node_surplus * *rank + spare_nodes && d.leverage[best] <= most_leverage))
            return count;
        /* A facet that lies in one half of a box has the same points there as in the whole. */
        if (mfq_is_sampled(box, candidate[best - old], count, samples)) {
            for (int i = 0; i < rows; i++)
                d.B[i * n + best] = 0;
            d.leverage[best] = 0;
            is_taken[best] = 1;
            continue;
        }
        take(&d, best);
        is_taken[best] = 1;
        samples[count++].at = candidate[best - old];
    }
}

/* `gain` holds what each polynomial adds to the fit of those before it. */
static int worst_axis(const mfq_basis *basis, const double *gain)
{
    double energy[3] = {0};
    for (int i = 0; i < basis->count; i++) {
        const uint8_t *power = basis->power[i];
        for (int k = 0; k < 3 && power[0] + power[1] + power[2] >= basis->degree - 1; k++)
            energy[k] += power[k] * gain[i] * gain[i];
    }
    const int axis = energy[1] > energy[0];
    return energy[2] > energy[axis] ? 2 : axis;
}

static double deviation(int count, const mfq_sample *samples, double mean)
{
    double sum = 0;
    for (int j = 0; j < count; j++)
        sum += (samples[j].value - mean) * (samples[j].value - mean);
    return sqrt(sum / count);
}

/* A spike has all polynomials in it alike. So where the values stand out in a narrow range along
 * some axes, the longest of those is halved. Returns -1 if there is none. */
static int spike_axis(int dim, const mfq_bounds *box, int count, const mfq_sample *samples,
                      double mean, double unit)
{
    int axis = -1;
    for (int k = 0; k < dim; k++) {
        double plain[3] = {0}, weighted[3] = {0};
        for (int j = 0; j < count; j++)
            for (int n = 0; n < 3; n++) {
                const double term = mfq_power(bounds_local(dim, box, samples[j].at).x[k], n);
                plain[n] += term / count;
                weighted[n] += term * mfq_power((samples[j].value - mean) / unit, 2) / count;
            }
        if (weighted[2] - weighted[1] * weighted[1] <
                spike_variance * (plain[2] - plain[1] * plain[1]) &&
            (axis < 0 || bounds_extent(box, k) > bounds_extent(box, axis)))
            axis = k;
    }
    return axis;
}

/* The fit's integral is a rule on the samples, whose weights have the norm of R'^-1 moments. If
 * the residual were noise, the error would be that norm times its scatter. */
mfq_fit mfq_fit_samples(const mfq_fitter *fitter, const mfq_bounds *box, const double *moments,
                        int count, const mfq_sample *samples, double rank, double *coefficients,
                        double *room)
{
    double mean = 0, size = 0, values[MFQ_BASIS_SIZE], *R = room;
    for (int j = 0; j < count; j++) {
        mean += samples[j].value / count;
        size += fabs(samples[j].value) / count;
    }
    const int m = fitter->basis.count, rows = factorise(fitter, box, count, samples, mean, R);
    const double *f = R + m * rows;
    memcpy(coefficients, f, (size_t)m * sizeof *f);
    memcpy(values, moments, (size_t)m * sizeof *moments);
    LAPACKE_dtrtrs_work(LAPACK_COL_MAJOR, 'U', 'N', 'N', m, 1, R, rows, coefficients, m);
    LAPACKE_dtrtrs_work(LAPACK_COL_MAJOR, 'U', 'T', 'N', m, 1, R, rows, values, m);
    coefficients[0] += mean;

    mfq_fit fit = {.integral = mfq_dot(m, coefficients, moments),
                   .magnitude = size * fabs(moments[0]),
                   .scatter = fabs(f[m]) / sqrt(fmax(1, count - rank)),
                   .axis = worst_axis(&fitter->basis, f)};
    const double spread = deviation(count, samples, mean),
                 slowness = fit.scatter / (unresolved * spread);
    const int spike =
        slowness > 1 ? spike_axis(fitter->basis.dim, box, count, samples, mean, spread) : -1;
    fit.is_spike = spike >= 0 && spread > rounding * size;
    fit.axis = spike < 0 ? fit.axis : spike;
    fit.error =
        fit.scatter * mfq_norm(m, values) * (1 + (unresolved_caution - 1) * fmin(1, slowness));
    return fit;
}
