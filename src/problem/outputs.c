#include "problem/outputs.h"

#include "problem/measures.h"

void mfq_note_rule(const mfq_cloud *cloud, const mfq_rule *rule, mfq_report *report)
{
    if (rule->self_check >= report->self_check) {
        report->self_check = rule->self_check;
        report->method = rule->plan.method;
        report->solver = rule->solver;
    }
    report->order =
        report->pieces++ ? (int)mfq_min(report->order, rule->plan.order) : rule->plan.order;
    report->coarsening = fmax(report->coarsening, rule->plan.coarsening);
    report->residual = fmax(report->residual, rule->residual);
    report->memory = mfq_max(report->memory, (int64_t)rule->bytes);
    report->unknowns += cloud->unknowns;
    report->equations += rule->equations;
    report->factor_entries += rule->factor_entries;
    report->factor_flops += rule->factor_flops;
}

static void summarise(mfq_call *call, const mfq_survey *survey, const mfq_pieces *pieces,
                      const double *x)
{
    mfq_report *report = &call->report;
    const mfq_cloud *cloud = survey->cloud;
    const mfq_tally v = mfq_tally_boundary(call, cloud, x);
    const mfq_tally w = mfq_tally_weights(cloud->unknowns - cloud->faces, x + cloud->faces);
    report->holes = survey->holes;
    if (!pieces->start)
        report->pieces = pieces->count;
    report->boundary_measure = v.sum;
    report->stability_w = mfq_stability(w);
    report->stability_v = mfq_stability(v);
    mfq_bounding_box(1, cloud->count, survey->spacing, &report->spacing_min, &report->spacing_max);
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

static void write_weights(mfq_call *call, const mfq_cloud *cloud, const double *x, mfq_outputs out)
{
    const mfq_nodes *nodes = call->nodes;
    const int64_t nz = nodes->nz - nodes->ghosts;
    call->report.negative_w = hand_out(nodes->ny, cloud->y_unknown, cloud->copies, x, out.w);
    call->report.negative_v = hand_out(nz, cloud->z_unknown, cloud->copies, x, out.v);
    for (int r = 0; r < call->rules - 1; r++) {
        x += cloud->unknowns;
        if (out.companion_w)
            hand_out(nodes->ny, cloud->y_unknown, cloud->copies, x,
                     out.companion_w + r * nodes->ny);
        if (out.companion_v)
            hand_out(nz, cloud->z_unknown, cloud->copies, x, out.companion_v + r * nz);
    }
}

mfq_status mfq_write_outputs(mfq_call *call, const mfq_survey *survey, const mfq_pieces *pieces,
                             const double *x, mfq_outputs out)
{
    summarise(call, survey, pieces, x);
    const mfq_status status = mfq_job_advance(&call->job, MFQ_PHASE_CHECK, 1);
    if (!status)
        write_weights(call, survey->cloud, x, out);
    return status;
}
