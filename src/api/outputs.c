#include "api/outputs.h"

#include "base/fail.h"
#include "flux/check.h"

static void warn_of_left_out(mfq_call *call, const mfq_cloud *cloud)
{
    int64_t count = 0;
    int64_t first = INT64_MAX;
    for (int64_t face = 0; face < cloud->faces; face++)
        if (cloud->left_out[face]) {
            count++;
            first = mfq_min(first, cloud->node_of[face]);
        }
    if (count > 0 && !call->variants.boundary_weights)
        mfq_warn(call, MFQ_WARNING_NODES_LEFT_OUT,
                 "v is 0 at %" PRId64 " node%s whose normal fits no side, as an average at a "
                 "corner does, first at boundary node %" PRId64
                 "; give a corner once for each normal to use it",
                 count, count > 1 ? "s" : "", first);
}

static void summarise(const mfq_cloud *cloud, const double *x, mfq_report *report)
{
    const mfq_tally v = mfq_tally_weights(cloud->faces, x);
    const mfq_tally w = mfq_tally_weights(cloud->unknowns - cloud->faces, x + cloud->faces);
    report->volume = w.sum;
    report->boundary_measure = v.sum;
    report->stability_w = mfq_stability(w);
    report->stability_v = mfq_stability(v);
    mfq_bounding_box(1, cloud->count, cloud->spacing, &report->spacing_min, &report->spacing_max);
    report->spacing_min *= cloud->unit;
    report->spacing_max *= cloud->unit;
}

/* Repeated nodes share their unknown's weight equally. Returns the number of negative weights. */
static int64_t hand_out(int64_t count, const int64_t *unknown, const int32_t *copies,
                        const double *x, double *weights)
{
    int64_t negative = 0;
    for (int64_t i = 0; i < count; i++) {
        negative += x[unknown[i]] < 0;
        if (weights)
            weights[i] = x[unknown[i]] / copies[unknown[i]] + 0.0; /* never -0 */
    }
    return negative;
}

static void write_weights(mfq_call *call, const mfq_nodes *nodes, const mfq_cloud *cloud,
                          const double *x, mfq_outputs out)
{
    call->report.negative_w = hand_out(nodes->ny, cloud->y_unknown, cloud->copies, x, out.w);
    call->report.negative_v = hand_out(nodes->nz, cloud->z_unknown, cloud->copies, x, out.v);
    for (int r = 0; r < call->rules - 1; r++) {
        x += cloud->unknowns;
        if (out.companion_w)
            hand_out(nodes->ny, cloud->y_unknown, cloud->copies, x,
                     out.companion_w + r * nodes->ny);
        if (out.companion_v)
            hand_out(nodes->nz, cloud->z_unknown, cloud->copies, x,
                     out.companion_v + r * nodes->nz);
    }
}

mfq_status mfq_write_outputs(mfq_call *call, const mfq_nodes *nodes, const mfq_cloud *cloud,
                             const double *x, mfq_outputs out)
{
    warn_of_left_out(call, cloud);
    summarise(cloud, x, &call->report);
    const mfq_status status = mfq_job_advance(&call->job, MFQ_PHASE_CHECK, 1);
    if (!status)
        write_weights(call, nodes, cloud, x, out);
    return status;
}
