/* The rule comes scaled by the fundamental solution, so a given measure can be checked before it
 * is used. One measure rescales both w and v. If both are given, each rescales its own weights:
 * forcing them into the equations would turn their rounding into large weights. Scale rows leave
 * nothing to rescale, and beside a known boundary rule a measure bears on its own weights alone. */
#include "rule/measures.h"

#include "base/fail.h"
#include "flux/check.h"

/* A measure is refused if it is off by more than this, and by more than so many self-checks.
 * Those miss what a method that does not suit the nodes gets wrong. */
static const double refused_mismatch = 5e-3;
static const double refused_checks = 10;
/* It is used with a warning if it is off by more than these: it then limits the accuracy. */
static const double noted_mismatch = 1e-6;
static const double noted_checks = 100;

mfq_status mfq_check_measure(mfq_call *call, const char *name, double given, double found)
{
    const double mismatch = fabs(given / found - 1);
    const bool unsuited = call->report.warnings & MFQ_WARNING_OTHER_METHOD;
    const double doubt = fmax(call->report.self_check, unsuited ? refused_mismatch : 0);
    if (given > 0 && mismatch > fmax(refused_mismatch, refused_checks * doubt))
        return mfq_fail(MFQ_WRONG_MEASURE,
                        "the given %s, %.8g, contradicts the nodes, which give %.8g; correct it "
                        "or leave it out",
                        name, given, found);
    if (given > 0 && mismatch > fmin(refused_mismatch, fmax(noted_mismatch, noted_checks * doubt)))
        mfq_warn(call, MFQ_WARNING_MEASURE,
                 "the given %s, %.10g, is used, but the nodes give %.10g; if it is not exact, "
                 "leave it out",
                 name, given, found);
    return MFQ_OK;
}

static void multiply(int64_t count, double *x, double factor)
{
    for (int64_t i = 0; i < count; i++)
        x[i] *= factor;
}

static mfq_status rescale(mfq_call *call, const mfq_cloud *cloud, bool checked, double *v)
{
    const mfq_options *options = &call->options;
    double *w = v + cloud->faces;
    const int64_t nw = cloud->unknowns - cloud->faces;
    const double area_unit = mfq_power(cloud->unit, cloud->dim - 1);
    const double area = area_unit * mfq_tally_weights(cloud->faces, v).sum;
    const double volume = area_unit * cloud->unit * mfq_tally_weights(nw, w).sum;
    if (!isnormal(area) || (nw > 0 && !isnormal(volume)))
        return mfq_fail(MFQ_INVALID_NODES,
                        "the domain is about %.0e across, so its volume is out of the range of "
                        "doubles; change the unit of length",
                        cloud->unit);
    if (checked && (mfq_check_measure(call, "boundary measure", options->boundary_measure, area) ||
                    mfq_check_measure(call, "volume", options->volume, volume)))
        return MFQ_WRONG_MEASURE;

    const bool rescales = !call->has_scale_rows;
    const double by_area = rescales ? options->boundary_measure / area : 0;
    const double by_volume = rescales && options->volume > 0 ? options->volume / volume : 0;
    const bool rescales_both = by_area + by_volume > 0 && !call->variants.boundary_weights;
    const double by_either = rescales_both ? by_area + by_volume : 1;
    multiply(cloud->faces, v, area_unit * (by_area > 0 ? by_area : by_either));
    multiply(nw, w, area_unit * cloud->unit * (by_volume > 0 ? by_volume : by_either));
    return MFQ_OK;
}

mfq_status mfq_apply_measures(mfq_call *call, const mfq_cloud *cloud, double *x)
{
    mfq_status status = MFQ_OK;
    for (int r = 0; r < call->rules && !status; r++)
        status = rescale(call, cloud, r == 0, x + r * cloud->unknowns);
    return status;
}
