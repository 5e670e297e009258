#include "problem/measures.h"

#include "base/fail.h"
#include "problem/tuning.h"
#include "rule/tuning.h"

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
    if (given > 0 && mismatch > fmin(refused_mismatch,
                                     fmax(noted_mismatch, refused_checks * refused_checks * doubt)))
        mfq_warn(&call->report, MFQ_WARNING_MEASURE,
                 "the given %s, %.10g, is used, but the nodes give %.10g; if it is not exact, "
                 "leave it out",
                 name, given, found);
    return MFQ_OK;
}

mfq_tally mfq_tally_boundary(const mfq_call *call, const mfq_cloud *cloud, const double *x)
{
    const int64_t own = call->nodes->nz - call->nodes->ghosts;
    if (own == call->nodes->nz)
        return mfq_tally_weights(cloud->faces, x);
    mfq_tally tally = {0};
    for (int64_t face = 0; face < cloud->faces; face++)
        if (cloud->node_of[face] < own) {
            tally.sum += x[face];
            tally.absolute_sum += fabs(x[face]);
        }
    return tally;
}

mfq_status mfq_apply_measures(mfq_call *call, const mfq_survey *survey, const char *y_name,
                              double y_measure, mfq_rescaling how, double *x)
{
    const mfq_cloud *cloud = survey->cloud;
    const int64_t nw = cloud->unknowns - cloud->faces;
    const double given_area = call->options.boundary_measure;
    const double v_unit = mfq_power(cloud->unit, cloud->dim - 1);
    const double w_unit = mfq_power(cloud->unit, survey->y_dim);
    for (double *v = x; v < x + call->rules * cloud->unknowns; v += cloud->unknowns) {
        const double area = v_unit * mfq_tally_boundary(call, cloud, v).sum;
        const double w_sum = w_unit * mfq_tally_weights(nw, v + cloud->faces).sum;
        if (!(isnormal(area) || call->nodes->ghosts) || !isfinite(area * cloud->unit) ||
            (nw > 0 && !isnormal(w_sum)))
            return mfq_fail(MFQ_INVALID_NODES,
                            "the nodes are about %.0e across, so their measures are out of the "
                            "range of doubles; change the unit of length",
                            cloud->unit);
        if (v == x && (mfq_check_measure(call, "boundary measure", given_area, area) ||
                       mfq_check_measure(call, y_name, y_measure, w_sum)))
            return MFQ_WRONG_MEASURE;
        const double by_v = how && given_area > 0 ? given_area / area : 0;
        const double by_w = how && y_measure > 0 ? y_measure / w_sum : 0;
        const double by_other = how == MFQ_RESCALE_BOTH && by_v + by_w > 0 ? by_v + by_w : 1;
        mfq_multiply(cloud->faces, v, v_unit * (by_v > 0 ? by_v : by_other));
        mfq_multiply(nw, v + cloud->faces, w_unit * (by_w > 0 ? by_w : by_other));
    }
    call->report.volume = mfq_tally_weights(nw, x + cloud->faces).sum;
    return MFQ_OK;
}

void mfq_warn_of_left_out(mfq_call *call, const mfq_cloud *cloud)
{
    int64_t count = 0;
    int64_t first = INT64_MAX;
    for (int64_t face = 0; face < cloud->faces; face++)
        if (cloud->left_out[face] && cloud->node_of[face] < call->nodes->nz - call->nodes->ghosts) {
            count++;
            first = mfq_min(first, cloud->node_of[face]);
        }
    if (count > 0)
        mfq_warn(&call->report, MFQ_WARNING_NODES_LEFT_OUT,
                 "v is 0 at %" PRId64 " node%s whose normal fits no side, as an average at a "
                 "corner does, first at boundary node %" PRId64
                 "; give a corner once for each normal to use it",
                 count, count > 1 ? "s" : "", first);
}
