#include "rule/by_system.h"

#include "base/fail.h"
#include "base/memory.h"
#include "check/companions.h"
#include "rule/solving.h"
#include "rule/tuning.h"
#include "solve/cholesky.h"
#include "solve/positive.h"
#include "solve/simplex.h"

#include <string.h>

/* The scale rows but the first, and the equations of the constraints. */
static mfq_status add_dense_rows(const mfq_piece *piece, mfq_system *system)
{
    const mfq_survey *survey = piece->survey;
    const int64_t scale_rows = mfq_max(piece->scale.count - 1, 0);
    int64_t length = 0;
    const int64_t count = scale_rows + mfq_constraint_equations(&piece->constraints, &length);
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
        const mfq_constraint constraint = mfq_constraint_of(&piece->constraints, i - scale_rows);
        mfq_add_constraint_row(survey, constraint, 1, row);
        slack[i] = constraint.slack * constraint.slack;
        for (int64_t u = 0; u < length; u++)
            row[u] *= piece->size[u];
    }
    const mfq_status status = mfq_system_add_rows(system, count, length, rows, slack);
    system->dense.are_firm = piece->scale.count > 0;
    mfq_free(rows);
    return status;
}

static mfq_ridge choose_ridge(const mfq_piece *piece, const mfq_system *system, mfq_plan plan)
{
    return (mfq_ridge){
        fmin(fmax(system->softness, piece->least_softness), piece->most_softness), piece->slack,
        piece->is_prescribed ? 0 : hidden_share * mfq_truncation(piece->survey, plan)};
}

/* The user's 1-norm, in the user's units, but for a factor that makes the largest cost 1. */
static void find_costs(const mfq_variants *variants, const mfq_piece *piece, double *cost)
{
    const mfq_cloud *cloud = piece->survey->cloud;
    double largest = 0;
    for (int64_t u = 0; u < cloud->unknowns; u++) {
        cost[u] = piece->size[u] *
                  (u < cloud->faces ? variants->lambda_v : variants->lambda_w * cloud->unit);
        largest = fmax(largest, cost[u]);
    }
    for (int64_t u = 0; u < cloud->unknowns; u++)
        cost[u] /= largest;
}

static mfq_status solve_by_simplex(mfq_call *call, const mfq_piece *piece, const mfq_system *system,
                                   mfq_rule *rule)
{
    rule->solver = MFQ_SOLVER_SIMPLEX;
    rule->equations = mfq_system_equations(system) + (piece->scale.count > 0);
    rule->bytes = mfq_system_bytes(system) + mfq_simplex_bytes(system);
    if (mfq_check_memory_use(call, piece->survey, rule))
        return MFQ_MEMORY_LIMIT;

    double *cost = mfq_alloc(system->unknowns, sizeof *cost);
    if (!cost)
        return mfq_out_of_memory("writing the linear program");
    find_costs(&piece->variants, piece, cost);
    const mfq_linear_program program = {system,
                                        cost,
                                        piece->scale.rows,
                                        piece->scale.target,
                                        choose_ridge(piece, system, rule->plan).softness,
                                        piece->variants.time_limit};
    const mfq_status status = mfq_least_1_norm(&program, &call->job, rule->x, &rule->residual);
    mfq_free(cost);
    return status;
}

typedef struct whole_task {
    mfq_task base;
    const mfq_call *call;
    const double *guess;
    double *x;
} whole_task;

static mfq_status project(const mfq_task *base, const mfq_solving *how, mfq_projection *outcome)
{
    const whole_task *task = (const whole_task *)base;
    const mfq_system *system = base->system;
    mfq_projector *projector = NULL;
    memcpy(task->x, task->guess, (size_t)system->unknowns * sizeof *task->x);
    mfq_status status = mfq_projector_create(system, how, &projector);
    if (!status)
        status = mfq_project(projector, system->rhs, task->x, outcome);
    mfq_draw_noise(base->survey, task->guess, task->x, task->call->rules - 1,
                   task->x + system->unknowns);
    for (int r = 1; r < task->call->rules && !status; r++)
        status = mfq_project(projector, NULL, task->x + r * system->unknowns, &(mfq_projection){0});
    mfq_projector_destroy(projector);
    if (!status && task->call->options.positive)
        status = mfq_make_positive(system, how, system->rhs, task->x, outcome);
    return status;
}

static mfq_status solve(mfq_call *call, const mfq_piece *piece, mfq_system *system, mfq_rule *rule)
{
    if (piece->variants.objective == MFQ_OBJECTIVE_NORM_1)
        return solve_by_simplex(call, piece, system, rule);
    const whole_task task = {{piece->survey, system, choose_ridge(piece, system, rule->plan),
                              piece->solver, mfq_needs_qr(piece->survey, rule->plan),
                              mfq_cholesky_solver(), project},
                             call,
                             piece->guess,
                             rule->x};
    return mfq_solve_task(call, &task.base, rule);
}

mfq_status mfq_solve_by_system(mfq_call *call, const mfq_piece *piece, mfq_scheme *scheme,
                               const mfq_request *request, mfq_rule *rule)
{
    mfq_system *system = NULL;
    mfq_status status = scheme(request, &call->job, &system);
    if (!status)
        status = mfq_team_share(call->team, system);
    if (!status)
        status = add_dense_rows(piece, system);
    if (!status)
        status = solve(call, piece, system, rule);
    mfq_system_destroy(system);
    return status;
}
