#include "rule/attempt.h"

#include "base/fail.h"
#include "base/memory.h"
#include "rule/companions.h"
#include "rule/scaling.h"
#include "rule/solving.h"
#include "scheme/bsp/bsp.h"
#include "scheme/mfd/mfd.h"

#include <string.h>

static const struct {
    const char *name;
    mfq_scheme *build;
} schemes[] = {
    [MFQ_METHOD_MFD] = {"MFD", mfq_scheme_mfd}, [MFQ_METHOD_BSP] = {"BSP", mfq_scheme_bsp}};

/* The scale rows but the first, and the equations of the anchors. */
static mfq_status add_dense_rows(const mfq_piece *piece, mfq_system *system)
{
    const mfq_survey *survey = piece->survey;
    const int64_t scale_rows = mfq_max(piece->scale.count - 1, 0);
    int64_t length = 0;
    const int64_t count = scale_rows + mfq_anchor_equations(&piece->anchors, &length);
    if (count == 0)
        return MFQ_OK;
    length = scale_rows ? survey->cloud->unknowns : length;
    double *rows = mfq_calloc(count * (length + 1), sizeof *rows);
    if (!rows)
        return mfq_out_of_memory("adding equations");
    double *slack = rows + count * length;

    const double usual_norm =
        pow(survey->coarse_spacing, survey->dim - piece->identity.derivatives);
    for (int64_t i = 0; i < scale_rows * length; i++)
        rows[i] = usual_norm * piece->scale.rows[length + i];
#pragma omp parallel for schedule(dynamic)
    for (int64_t i = scale_rows; i < count; i++) {
        double *row = rows + i * length;
        slack[i] = mfq_power(mfq_anchor_row(survey, &piece->anchors, i - scale_rows, row), 2);
        for (int64_t u = 0; u < length; u++)
            row[u] *= piece->size[u];
    }
    const mfq_status status = mfq_system_add_rows(system, count, length, rows, slack);
    system->dense.are_firm = piece->scale.count > 0;
    mfq_free(rows);
    return status;
}

static mfq_status solve(mfq_call *call, const mfq_piece *piece, mfq_rule *rule)
{
    const mfq_request request = {piece->survey,         piece->identity, piece->size,
                                 piece->resolution,     piece->variants, rule->plan.order,
                                 rule->plan.coarsening, call->team};
    mfq_system *system = NULL;
    mfq_status status = mfq_job_advance(&call->job, MFQ_PHASE_SCHEME, 0);
    if (!status)
        status = schemes[rule->plan.method].build(&request, &call->job, &system);
    if (!status)
        status = mfq_team_share(call->team, system);
    if (!status)
        status = add_dense_rows(piece, system);
    if (!status)
        status = mfq_solve_rule(call, piece, system, rule);
    mfq_system_destroy(system);
    return status;
}

static mfq_status take_guess(const mfq_call *call, const mfq_piece *piece, mfq_rule *rule)
{
    memcpy(rule->x, piece->guess, (size_t)piece->survey->cloud->unknowns * sizeof *rule->x);
    return mfq_draw_null_rules(NULL, piece->survey, piece->guess, call->rules - 1, rule->x);
}

mfq_status mfq_attempt(mfq_call *call, const mfq_piece *piece, mfq_plan plan, mfq_rule *rule)
{
    const int64_t unknowns = piece->survey->cloud->unknowns;
    mfq_trace(&call->job, "attempt: %s of order %d, coarsened %.2f times",
              schemes[plan.method].name, plan.order, plan.coarsening);
    *rule = (mfq_rule){.plan = plan, .x = mfq_alloc(call->rules * unknowns, sizeof *rule->x)};
    mfq_status status = !rule->x                        ? mfq_out_of_memory("solving")
                        : plan.order == MFQ_GUESS_ORDER ? take_guess(call, piece, rule)
                                                        : solve(call, piece, rule);
    if (!status) {
        mfq_make_companions(unknowns, call->rules - 1, plan.method, rule->x);
        status = mfq_scale_and_check(call, piece, rule);
    }
    if (status) {
        mfq_trace(&call->job, "  failed: %s", mfq_last_error());
        mfq_free(rule->x);
        rule->x = NULL;
    }
    return status;
}
