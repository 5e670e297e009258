#include "rule/domain.h"

#include "base/fail.h"
#include "base/memory.h"
#include "rule/piece.h"
#include "survey/faults/faults.h"
#include "survey/pieces.h"
#include "survey/survey.h"

#include <string.h>

void mfq_note_rule(const mfq_cloud *cloud, const mfq_rule *rule, mfq_report *report)
{
    if (mfq_rule_doubt(rule) >= report->self_check) {
        report->self_check = mfq_rule_doubt(rule);
        report->method = rule->plan.method;
        report->solver = rule->solver;
    }
    report->order =
        report->pieces++ ? (int)mfq_min(report->order, rule->plan.order) : rule->plan.order;
    report->coarsening = fmax(report->coarsening, rule->plan.coarsening);
    report->residual = fmax(report->residual, rule->residual);
    report->memory = mfq_max(report->memory, (int64_t)rule->bytes);
    report->holes += rule->holes;
    report->unknowns += cloud->unknowns;
    report->equations += rule->equations;
    report->factor_entries += rule->factor_entries;
    report->factor_flops += rule->factor_flops;
}

mfq_status mfq_whole_rule(mfq_call *call, const mfq_cloud *cloud, double *x)
{
    mfq_rule rule;
    const mfq_status status = mfq_piece_rule(call, cloud, &rule);
    if (status)
        return status;
    mfq_note_rule(cloud, &rule, &call->report);
    memcpy(x, rule.x, (size_t)(call->rules * cloud->unknowns) * sizeof *x);
    mfq_free(rule.x);
    return MFQ_OK;
}

/* `unknown` gives the whole cloud's unknown for each of the piece's nodes. */
static void gather(const mfq_nodes *nodes, const mfq_cloud *piece, const double *piece_x,
                   const int64_t *unknown, double *x)
{
    const double area = mfq_power(piece->unit, piece->dim - 1);
    for (int64_t j = 0; j < nodes->nz; j++)
        x[unknown[j]] = piece_x[piece->z_unknown[j]] * area;
    for (int64_t i = 0; i < nodes->ny; i++)
        x[unknown[nodes->nz + i]] = piece_x[piece->y_unknown[i]] * area * piece->unit;
}

/* A piece is surveyed anew, as if it were all that the user gave. */
static mfq_status solve_piece(mfq_call *call, const mfq_cloud *cloud, const mfq_pieces *pieces,
                              int64_t index, double *x)
{
    const int64_t *unknown = pieces->unknown + pieces->start[index];
    mfq_nodes *nodes = NULL;
    mfq_cloud *piece = NULL;
    mfq_rule rule = {0};
    mfq_status status = mfq_job_advance(&call->job, MFQ_PHASE_NODES, 0);
    if (!status)
        status = mfq_piece_nodes(cloud, pieces, index, &nodes);
    if (!status)
        status = mfq_survey(nodes, &piece);
    if (!status)
        status = mfq_piece_rule(call, piece, &rule);
    if (!status) {
        mfq_note_rule(piece, &rule, &call->report);
        for (int r = 0; r < call->rules; r++)
            gather(nodes, piece, rule.x + r * piece->unknowns, unknown, x + r * cloud->unknowns);
    } else if (status != MFQ_CANCELLED && status != MFQ_OUT_OF_MEMORY) {
        mfq_set_message("in the separate piece that holds %s node %" PRId64 ": %s",
                        *unknown < cloud->faces ? "boundary" : "interior", cloud->node_of[*unknown],
                        mfq_last_error());
    }
    mfq_free(rule.x);
    mfq_cloud_destroy(piece);
    mfq_nodes_destroy(nodes);
    return status;
}

static mfq_status solve_pieces(mfq_call *call, const mfq_cloud *cloud, double *x)
{
    mfq_pieces pieces;
    mfq_status status = mfq_find_pieces(cloud, &pieces);
    if (!status && pieces.count == 1)
        return mfq_whole_rule(call, cloud, x);

    for (int64_t p = 0; p < pieces.count && !status; p++) {
        call->job.part_start = (double)pieces.start[p] / (double)cloud->unknowns;
        call->job.part_size =
            (double)(pieces.start[p + 1] - pieces.start[p]) / (double)cloud->unknowns;
        status = solve_piece(call, cloud, &pieces, p, x);
    }
    mfq_pieces_free(&pieces);
    return status;
}

mfq_status mfq_domain_rule(mfq_call *call, const mfq_cloud *cloud, double *x)
{
    mfq_status status = mfq_refuse_faults(cloud, false);
    if (!status)
        status = solve_pieces(call, cloud, x);
    const mfq_status cause = status == MFQ_NO_RULE ? mfq_refuse_faults(cloud, true) : MFQ_OK;
    return cause ? cause : status;
}
