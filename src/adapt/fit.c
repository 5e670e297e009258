#include "adapt/fit.h"

#include "adapt/tuning.h"

#include <cblas.h>
#include <lapacke.h>
#include <string.h>

enum { QR_BLOCK = 8 };

mfq_fitter mfq_fitter_of(int dim, int degree, double ridge)
{
    mfq_fitter fitter = {.ridge = ridge};
    mfq_list_monomials(dim, degree, &fitter.basis);
    fitter.most_samples = 2 * fitter.basis.count + 16;
    return fitter;
}

int64_t mfq_fitter_room(const mfq_fitter *fitter)
{
    const int64_t n = fitter->basis.count + 1;
    return n * (n + mfq_whole_lanes(fitter->most_samples) + 2 * QR_BLOCK);
}

/* Writes the square R of a QR factorisation: of the basis at the samples, under the ridge, with the
 * values less `mean` as a last column. */
static void factorise(const mfq_fitter *fitter, const mfq_bounds *box, int count,
                      const mfq_sample *samples, double mean, double *R)
{
    const int m = fitter->basis.count, n = m + 1, stride = mfq_whole_lanes(count + 1 - !!count),
              block = (int)mfq_min(n, QR_BLOCK);
    double *B = R + n * n, *T = B + n * stride;
    mfq_mass points[MFQ_MOST_FITTED];
    for (int j = 0; j < count; j++) {
        points[j] = (mfq_mass){{.at = samples[j].at}, .weight = 1};
        B[m * stride + j] = samples[j].value - mean;
    }
    mfq_tabulate_masses(&fitter->basis, box, count, points,
                        (mfq_moment_table){m, count, stride, B});
    memset(R, 0, (size_t)n * (size_t)n * sizeof *R);
    for (int i = 0; i < m; i++)
        R[i * n + i] = fitter->ridge;
    LAPACKE_dtpqrt_work(LAPACK_COL_MAJOR, count, n, 0, block, R, n, B, stride, T, block,
                        T + n * block);
}

/* `gain` holds what each polynomial adds to the fit of those before it. */
static int worst_axis(const mfq_monomials *basis, const double *gain)
{
    double energy[3] = {0};
    for (int i = basis->first[mfq_max(0, basis->degree - 1)]; i < basis->count; i++)
        for (int k = 0; k < 3; k++)
            energy[k] += basis->power[i][k] * gain[i] * gain[i];
    const int axis = energy[1] > energy[0];
    return energy[2] > energy[axis] ? 2 : axis;
}

typedef struct summary {
    double mean, size, spread;
} summary;

static summary summary_of(int count, const mfq_sample *samples)
{
    summary s = {0};
    for (int j = 0; j < count; j++) {
        s.mean += samples[j].value * (1.0 / count);
        s.size += fabs(samples[j].value) * (1.0 / count);
    }
    for (int j = 0; j < count; j++)
        s.spread += mfq_power(samples[j].value - s.mean, 2) * (1.0 / count);
    s.spread = sqrt(s.spread);
    return s;
}

/* A spike has all polynomials in it alike. So where the values stand out in a narrow range along
 * some axes, the longest of those is halved. */
void mfq_look_for_spike(int dim, const mfq_bounds *box, int count, const mfq_sample *samples,
                        mfq_fit *fit)
{
    const summary s = summary_of(count, samples);
    for (int k = 0; k < dim && s.spread > rounding * s.size; k++) {
        double plain[2] = {0}, weighted[2] = {0};
        for (int j = 0; j < count; j++) {
            const double x = samples[j].at.x[k] - box->lower.x[k],
                         weight = mfq_power((samples[j].value - s.mean) * (1 / s.spread), 2);
            plain[0] += x, plain[1] += x * x;
            weighted[0] += weight * x, weighted[1] += weight * x * x;
        }
        if (count * weighted[1] - weighted[0] * weighted[0] <
                spike_variance * (count * plain[1] - plain[0] * plain[0]) &&
            (!fit->is_spike || bounds_extent(box, k) > bounds_extent(box, fit->axis))) {
            fit->is_spike = true;
            fit->axis = k;
        }
    }
}

/* The fit's integral is a rule on the samples, whose weights have the norm of R'^-1 moments. If
 * the residual were noise, the error would be that norm times its scatter. */
mfq_fit mfq_fit_samples(const mfq_fitter *fitter, const mfq_bounds *box, const double *moments,
                        int count, const mfq_sample *samples, double *coefficients, double *room)
{
    const summary s = summary_of(count, samples);
    const int m = fitter->basis.count, n = m + 1;
    double values[MFQ_BASIS_SIZE], *R = room, rank = 0;
    factorise(fitter, box, count, samples, s.mean, R);
    for (int i = 0; i < m; i++)
        rank += fabs(R[i * n + i]) > clear_of_noise * fitter->ridge;
    const double *f = R + m * n;
    memcpy(coefficients, f, (size_t)m * sizeof *f);
    memcpy(values, moments, (size_t)m * sizeof *moments);
    /* No entry of R's diagonal is less than the ridge, so these cannot fail. */
    cblas_dtrsv(CblasColMajor, CblasUpper, CblasNoTrans, CblasNonUnit, m, R, n, coefficients, 1);
    cblas_dtrsv(CblasColMajor, CblasUpper, CblasTrans, CblasNonUnit, m, R, n, values, 1);
    coefficients[0] += s.mean;

    mfq_fit fit = {.integral = mfq_dot(m, coefficients, moments),
                   .magnitude = s.size * fabs(moments[0]),
                   .scatter = fabs(f[m]) / sqrt(fmax(1, count - rank)),
                   .rank = rank,
                   .axis = worst_axis(&fitter->basis, f)};
    const double slowness = fit.scatter / (unresolved * s.spread);
    if (slowness > 1)
        mfq_look_for_spike(fitter->basis.dim, box, count, samples, &fit);
    fit.error =
        fit.scatter * mfq_norm(m, values) * (1 + (unresolved_caution - 1) * fmin(1, slowness));
    return fit;
}

double mfq_fitted_at(const mfq_monomials *basis, const mfq_bounds *box, const double *coefficients,
                     mfq_xyz x)
{
    double values[MFQ_BASIS_SIZE] = {0};
    mfq_add_moments(basis, box, 1, &(mfq_mass){{.at = x}, .weight = 1}, basis->count, values);
    return mfq_dot(basis->count, values, coefficients);
}
