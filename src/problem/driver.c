#include "problem/driver.h"

#include "base/fail.h"
#include "base/memory.h"
#include "nodes/averaged.h"
#include "rule/search.h"

static mfq_status solve_piece(mfq_call *call, const mfq_problem *problem, const mfq_survey *survey,
                              mfq_rule *rule)
{
    mfq_trace(&call->job,
              "piece: %" PRId64 " unknowns at spacing %.3g; %" PRId64 " faces, %" PRId64
              " of them at creases; %" PRId64 " holes",
              survey->cloud->unknowns, survey->coarse_spacing * survey->cloud->unit,
              survey->cloud->faces, survey->crease_faces, survey->holes);
    mfq_piece piece = {0};
    mfq_status status = mfq_job_poll(&call->job);
    if (!status)
        status = problem->set_up(call, survey, &piece);
    if (!status)
        status = mfq_find_rule(call, &piece, rule);
    if (!status)
        mfq_note_rule(survey->cloud, rule, &call->report);
    mfq_piece_free(&piece);
    return status;
}

/* Copies a piece's rules to their places in the whole's, and to its units. */
static void gather(int rules, const mfq_survey *part, const double *part_x, const mfq_cloud *whole,
                   const int64_t *unknown, double *x)
{
    const mfq_cloud *cloud = part->cloud;
    const double unit = cloud->unit / whole->unit;
    for (int r = 0; r < rules; r++, part_x += cloud->unknowns, x += whole->unknowns)
        for (int64_t i = 0; i < cloud->unknowns; i++)
            x[unknown[i]] = part_x[mfq_unknown_of(cloud, cloud->faces, i)] *
                            mfq_power(unit, i < cloud->faces ? cloud->dim - 1 : part->y_dim);
}

/* Solves a piece as if it were all that the user gave. */
static mfq_status solve_apart(mfq_call *call, const mfq_problem *problem, const mfq_survey *whole,
                              const mfq_pieces *pieces, int64_t index, double *x)
{
    const int64_t *start = pieces->start + index, *unknown = pieces->unknown + *start;
    call->job.part_start = (double)start[0] / (double)whole->cloud->unknowns;
    call->job.part_size = (double)(start[1] - start[0]) / (double)whole->cloud->unknowns;
    mfq_cloud cloud = {0};
    mfq_survey survey = {0};
    mfq_rule rule = {0};
    mfq_status status = mfq_job_advance(&call->job, MFQ_PHASE_NODES, 0);
    if (!status)
        status = problem->isolate(&call->job, whole, pieces, index, &cloud, &survey);
    if (!status)
        status = solve_piece(call, problem, &survey, &rule);
    if (!status)
        gather(call->rules, &survey, rule.x, whole->cloud, unknown, x);
    else if (status != MFQ_CANCELLED && status != MFQ_OUT_OF_MEMORY &&
             start[1] - start[0] < pieces->start[pieces->count])
        mfq_set_message("in the separate %s that holds %s: %s", problem->piece_name,
                        mfq_name_of(whole->cloud, *unknown).text, mfq_last_error());
    mfq_free(rule.x);
    mfq_survey_free(&survey);
    mfq_cloud_free(&cloud);
    return status;
}

static mfq_status solve_pieces(mfq_call *call, const mfq_problem *problem, const mfq_survey *survey,
                               const mfq_pieces *pieces, mfq_rule *whole)
{
    if (!pieces->start)
        return solve_piece(call, problem, survey, whole);
    whole->x = mfq_calloc(call->rules * survey->cloud->unknowns, sizeof *whole->x);
    mfq_status status = whole->x ? MFQ_OK : mfq_out_of_memory("solving");
    for (int64_t p = 0; p < pieces->count && !status; p++)
        if (pieces->start[p + 1] > pieces->start[p])
            status = solve_apart(call, problem, survey, pieces, p, whole->x);
    return status;
}

mfq_status mfq_solve_problem(mfq_call *call, const mfq_problem *problem, mfq_outputs out)
{
    mfq_cloud cloud = {0};
    mfq_survey survey = {0};
    mfq_pieces pieces = {0};
    mfq_rule rule = {0};

    mfq_status status = mfq_cloud_create(call->nodes, &cloud);
    if (!status)
        status = mfq_job_advance(&call->job, MFQ_PHASE_NODES, 0);
    if (!status)
        status = mfq_find_averaged(&cloud);
    if (!status)
        status = problem->survey(call, &cloud, &survey);
    if (!status)
        status = mfq_job_poll(&call->job);
    if (!status)
        status = problem->split(call, &survey, &pieces);
    if (!status)
        status = solve_pieces(call, problem, &survey, &pieces, &rule);
    if (status == MFQ_NO_RULE && problem->explain)
        status = problem->explain(&survey);
    if (!status)
        status = problem->finish(call, &survey, rule.x);
    if (!status)
        status = mfq_write_outputs(call, &survey, &pieces, rule.x, out);

    mfq_free(rule.x);
    mfq_pieces_free(&pieces);
    mfq_survey_free(&survey);
    mfq_cloud_free(&cloud);
    return status;
}
