#include "rule/by_cells.h"

#include "base/fail.h"
#include "base/memory.h"
#include "check/companions.h"
#include "rule/pulls.h"
#include "rule/solving.h"
#include "rule/tuning.h"
#include "scheme/cells/cells.h"
#include "scheme/cells/tuning.h"
#include "solve/supernodal.h"

#include <string.h>

typedef struct joint_task {
    mfq_task base;
    mfq_call *call;
    const mfq_piece *piece;
    mfq_cells *cells;
    mfq_rule *rule;
    mfq_drafts draft;
} joint_task;

typedef struct joiner {
    const joint_task *task;
    mfq_projector *projector; /* NULL without joints */
} joiner;

/* Takes reduced drafts to their results. */
static mfq_status join(const joiner *j, mfq_drafts drafts, mfq_projection *outcome)
{
    mfq_status status = MFQ_OK;
    for (int i = drafts.count - 1; i >= 0 && j->projector && !status; i--)
        status =
            mfq_project(j->projector, NULL, drafts.r + i * j->task->base.system->unknowns, outcome);
    return status ? status : mfq_cells_expand(j->task->cells, drafts, &j->task->call->job);
}

static mfq_status reduce_and_join(const joiner *j, mfq_drafts drafts)
{
    drafts.r = mfq_calloc(drafts.count * j->task->base.system->unknowns, sizeof *drafts.r);
    mfq_status status = drafts.r ? mfq_cells_reduce(j->task->cells, drafts, &j->task->call->job)
                                 : mfq_out_of_memory("joining the cells");
    if (!status)
        status = join(j, drafts, &(mfq_projection){0});
    mfq_free(drafts.r);
    return status;
}

static mfq_status respond(void *context, int count, double *x)
{
    return reduce_and_join(context, (mfq_drafts){count, MFQ_OF_PULL, x, NULL});
}

static void times_sizes(const mfq_piece *piece, int count, double *x)
{
    const int64_t unknowns = piece->survey->cloud->unknowns;
    for (int64_t i = 0; i < count * unknowns; i++)
        x[i] *= piece->size[i % unknowns];
}

static void over_sizes(const mfq_piece *piece, int count, double *x)
{
    const int64_t unknowns = piece->survey->cloud->unknowns;
    for (int64_t i = 0; i < count * unknowns; i++)
        x[i] = x[i] != 0 ? x[i] / piece->size[i % unknowns] : 0;
}

/* Their noise follows the rule's changes, so they take a pass of their own. */
static mfq_status find_null_rules(const joiner *j, int count, double *x)
{
    const mfq_piece *piece = j->task->piece;
    const int64_t unknowns = piece->survey->cloud->unknowns;
    double *scaled = mfq_copy(x, unknowns, sizeof *x);
    if (!scaled)
        return mfq_out_of_memory("drawing the companions");
    over_sizes(piece, 1, scaled);
    mfq_draw_noise(piece->survey, piece->guess, scaled, count, x + unknowns);
    mfq_free(scaled);
    times_sizes(piece, count, x + unknowns);
    return reduce_and_join(j, (mfq_drafts){count, MFQ_OF_NULL_RULE, x + unknowns, NULL});
}

/* Any moments of the joints give a rule of the full order, so an early end costs no digit. */
static mfq_status project(const mfq_task *base, const mfq_solving *how, mfq_projection *outcome)
{
    const joint_task *task = (const joint_task *)base;
    joiner j = {task, NULL};
    mfq_status status = how ? mfq_projector_create(base->system, how, &j.projector) : MFQ_OK;
    if (!status)
        status = join(&j, task->draft, outcome);
    if (!status)
        status = mfq_impose_constraints(task->piece, (mfq_responder){respond, &j}, &task->call->job,
                                        task->rule);
    if (!status && task->call->rules > 1)
        status = find_null_rules(&j, task->call->rules - 1, task->rule->x);
    mfq_projector_destroy(j.projector);
    outcome->converged = true;
    return status;
}

static mfq_status solve(mfq_call *call, const mfq_piece *piece, mfq_cells *cells, bool uses_qr,
                        mfq_rule *rule)
{
    mfq_system *system = mfq_cells_system(cells);
    const joint_task task = {
        {piece->survey,
         system,
         {.slack = joint_prior, .tolerance = 1},
         piece->solver,
         uses_qr,
         mfq_supernodal_solver(),
         project},
        call,
        piece,
        cells,
        rule,
        {1, MFQ_OF_RULE, rule->x, mfq_calloc(system->unknowns, sizeof(double))}};
    rule->solver = uses_qr ? MFQ_SOLVER_QR : MFQ_SOLVER_CHOLESKY;
    rule->bytes = (double)piece->survey->cloud->unknowns * bytes_per_unknown +
                  2.0 * (double)mfq_system_equations(system) * system->max_columns * sizeof(double);
    mfq_status status = !task.draft.r ? mfq_out_of_memory("solving")
                        : call->team  ? MFQ_OK
                                      : mfq_check_memory_use(call, piece->survey, rule);
    if (!status)
        status = mfq_cells_reduce(cells, task.draft, &call->job);
    if (!status)
        status = system->sites > 0 ? mfq_solve_task(call, &task.base, rule)
                                   : project(&task.base, NULL, &(mfq_projection){0});
    mfq_free(task.draft.r);
    return status;
}

static mfq_status make_positive(mfq_call *call, const mfq_piece *piece, mfq_cells *cells, double *x)
{
    const int64_t unknowns = piece->survey->cloud->unknowns;
    double *guess = mfq_alloc(unknowns, sizeof *guess);
    if (!guess)
        return mfq_out_of_memory("making the weights positive");
    for (int64_t u = 0; u < unknowns; u++)
        guess[u] = piece->guess[u] * piece->size[u];
    const mfq_status status = mfq_cells_make_positive(cells, guess, &call->job, x);
    mfq_free(guess);
    return status;
}

mfq_status mfq_solve_by_cells(mfq_call *call, const mfq_piece *piece, const mfq_request *request,
                              mfq_rule *rule)
{
    const mfq_survey *survey = piece->survey;
    /* In the plane the cut cells are few, and QR costs next to nothing. */
    const bool uses_qr = piece->solver ? piece->solver == MFQ_SOLVER_QR
                                       : survey->dim == 2 || mfq_needs_qr(survey, rule->plan);
    memcpy(rule->x, piece->guess, (size_t)survey->cloud->unknowns * sizeof *rule->x);
    times_sizes(piece, 1, rule->x);
    mfq_cells *cells = NULL;
    mfq_status status = mfq_cells_create(request, uses_qr, &call->job, &cells);
    if (!status) {
        rule->grip = mfq_cells_grip(cells);
        status = solve(call, piece, cells, uses_qr, rule);
    }
    if (!status && call->options.positive)
        status = make_positive(call, piece, cells, rule->x);
    if (!status)
        over_sizes(piece, call->rules, rule->x);
    mfq_cells_destroy(cells);
    return status;
}
