#include "rule/companions.h"

#include "base/fail.h"
#include "base/memory.h"
#include "base/random.h"
#include "base/sum.h"
#include "rule/tuning.h"

#include <mfquad/weights.h>

static double share_of_guess(int64_t unknowns, const double *guess, const double *x)
{
    double along = 0, whole = 0;
    for (int64_t u = 0; u < unknowns; u++) {
        along += x[u] * guess[u];
        whole += guess[u] * guess[u];
    }
    return whole > 0 ? along / whole : 0;
}

static bool is_thinner(const mfq_survey *survey, int64_t unknown, double spacings)
{
    const int64_t point = survey->cloud->point_of[unknown];
    return survey->thickness && survey->thickness[point] < spacings * survey->spacing[point];
}

static double noise_at(const mfq_survey *survey, int64_t unknown, double guess, double change)
{
    const double share = is_thinner(survey, unknown, thin_wall) ? wall_noise
                         : unknown < survey->cloud->faces       ? usual_noise
                                                                : usual_noise / 2;
    return hypot(share * guess, usual_noise * change);
}

static double unit_noise(mfq_random *random)
{
    return sqrt(12) * (mfq_random_uniform(random) - 0.5);
}

void mfq_draw_noise(const mfq_survey *survey, const double *guess, int count, double *x)
{
    const int64_t unknowns = survey->cloud->unknowns;
    const double share = count > 0 ? share_of_guess(unknowns, guess, x) : 0;
    mfq_random random = {0};
    for (int r = 1; r <= count; r++)
        for (int64_t u = 0; u < unknowns; u++)
            x[r * unknowns + u] =
                unit_noise(&random) *
                noise_at(survey, u, share * fmin(2, guess[u]), x[u] - share * guess[u]);
}

/* The relative noise that stands for an error which all solutions share. */
static double left_noise(const mfq_survey *survey, int64_t unknown)
{
    if (unknown < survey->cloud->faces && survey->parcels && mfq_is_at_tip(survey->tiles + unknown))
        return tip_noise;
    return is_thinner(survey, unknown, few_layers) ? layer_noise : 0;
}

void mfq_make_companions(const mfq_survey *survey, int count, double share, double *x)
{
    const int64_t unknowns = survey->cloud->unknowns;
    mfq_random random = {1};
    for (int r = 1; r <= count; r++)
        for (int64_t u = 0; u < unknowns; u++) {
            const double size = left_noise(survey, u),
                         left = size > 0 ? size * unit_noise(&random) : 0;
            x[r * unknowns + u] = (1 + left) * x[u] + share * x[r * unknowns + u];
        }
}

static double weighted_sum(int64_t n, const double *values, const double *weights)
{
    mfq_sum sum = {0};
    for (int64_t i = 0; i < n; i++)
        mfq_add(&sum, weights[i] * values[i]);
    return mfq_total(sum);
}

static mfq_status lacks_companions(void)
{
    return mfq_fail(MFQ_INVALID_ARGUMENT, "an error estimate needs companion rules; get them "
                                          "from mfq_weights_companions()");
}

mfq_status mfq_sum_with_rules(int64_t n, const double *values, const double *weights, int count,
                              const double *companions, double *sums)
{
    if (n < 0 || (n > 0 && (!values || !weights)))
        return mfq_fail(MFQ_INVALID_ARGUMENT, "n is negative, or values or weights is NULL");
    if (count > 0 && n > 0 && !companions)
        return lacks_companions();
    sums[1] = 0;
    for (int64_t i = 0; i < n; i++)
        sums[1] += fabs(weights[i] * values[i]);
    for (int64_t i = 0; i < n && !isfinite(sums[1]); i++)
        if (!isfinite(values[i] * weights[i]))
            return mfq_fail(MFQ_INVALID_ARGUMENT,
                            "value %" PRId64 " is %g and its weight %g; both must be finite", i,
                            values[i], weights[i]);
    sums[0] = weighted_sum(n, values, weights);
    for (int r = 0; r < count; r++)
        sums[2 + r] = n > 0 ? weighted_sum(n, values, companions + r * n) - sums[0] : 0;
    return MFQ_OK;
}

double mfq_error_of_sums(int count, const double *sums)
{
    const double size = sums[1];
    double spread = 0;
    for (int r = 0; r < count; r++)
        spread = hypot(spread, sums[2 + r]);
    spread /= sqrt(count);
    const double rise = spread > 0 ? spread / (spread + hardly_resolved * size) : 0;
    return spread * (resolved_safety + rise * (unresolved_safety - resolved_safety)) +
           MFQ_LAST_PLACE * size;
}

mfq_status mfq_integrate(int64_t n, const double *values, const double *weights, int count,
                         const double *companions, double *integral, double *error)
{
    if (error && count < 1)
        return lacks_companions();
    count = error ? count : 0;
    double *sums = mfq_alloc(2 + (int64_t)count, sizeof *sums);
    if (!sums)
        return mfq_out_of_memory("summing the values");
    const mfq_status status = mfq_sum_with_rules(n, values, weights, count, companions, sums);
    if (!status && error)
        *error = mfq_error_of_sums(count, sums);
    if (!status && integral)
        *integral = *sums;
    mfq_free(sums);
    return status;
}
