#include "check/findings.h"

#include "base/sum.h"
#include "check/tuning.h"

enum { WELL_CHECKED_ORDER = 4 };

static double sum_up(const mfq_findings *f, double hardness)
{
    if (isnan(f->smooth + f->scale))
        return INFINITY;
    return fmax(f->smooth, hardness * f->wide) + hardness * fmax(f->discord, f->local) + f->scale;
}

double mfq_self_check(const mfq_findings *findings, int order)
{
    return fmax(1, WELL_CHECKED_ORDER + 1 - order) * sum_up(findings, harder);
}

double mfq_error_found(const mfq_findings *findings)
{
    return sum_up(findings, 1);
}

mfq_tally mfq_tally_weights(int64_t count, const double *weights)
{
    mfq_sum sum = {0};
    mfq_tally tally = {0};
    for (int64_t i = 0; i < count; i++) {
        mfq_add(&sum, weights[i]);
        tally.absolute_sum += fabs(weights[i]);
        tally.negative += weights[i] < 0;
    }
    tally.sum = mfq_total(sum);
    return tally;
}
