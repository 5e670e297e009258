#include "check/estimate.h"

#include "base/fail.h"
#include "base/memory.h"
#include "base/sum.h"
#include "check/tuning.h"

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
    double spread = 0;
    for (int r = 0; r < count; r++)
        spread = hypot(spread, sums[2 + r]);
    spread /= sqrt(count);
    const double rise = spread > 0 ? spread / (spread + unresolved_spread * sums[1]) : 0;
    return safety * (1 + rise) * spread + MFQ_LAST_PLACE * sums[1];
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
