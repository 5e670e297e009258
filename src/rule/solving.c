#include "rule/solving.h"

#include "base/fail.h"
#include "base/machine.h"
#include "rule/tuning.h"
#include "solve/qr.h"

typedef struct budget {
    double cholesky, qr, limit; /* in bytes */
} budget;

static budget find_budget(const mfq_call *call, const mfq_task *task, const mfq_analysis *analysis)
{
    const mfq_system *system = task->system;
    const double held = mfq_system_bytes(system) + (double)task->survey->cloud->unknowns *
                                                       (bytes_per_unknown + 8.0 * call->rules);
    budget bytes = {.cholesky = held + task->cholesky.bytes(system, analysis),
                    .qr = held + mfq_qr_solver().bytes(system, analysis),
                    .limit = (double)call->options.memory_limit};
    if (bytes.limit == 0)
        bytes.limit = bytes.qr < small_job ? INFINITY : held + mfq_available_memory();
    return bytes;
}

static mfq_status refuse_size(const mfq_survey *survey, const mfq_rule *rule, budget bytes)
{
    const double mebibyte = 1 << 20;
    const double growth = survey->filled_dim > 2 && rule->plan.method != MFQ_METHOD_CELLS
                              ? 4.0 / 3
                              : 1.1; /* of the factor with the nodes */
    const bool cholesky_fits = bytes.cholesky <= bytes.limit;
    return mfq_fail(
        MFQ_MEMORY_LIMIT,
        "%" PRId64 " nodes at order %d need about %.0f MiB, but the limit is %.0f MiB; "
        "about %.0f nodes would fit, or %s",
        survey->cloud->count, rule->plan.order, ceil(rule->bytes / mebibyte),
        floor(bytes.limit / mebibyte),
        floor((double)survey->cloud->count * pow(bytes.limit / rule->bytes, 1 / growth)),
        cholesky_fits                           ? "use the Cholesky solver"
        : rule->plan.method != MFQ_METHOD_CELLS ? "try cells or a lower order"
                                                : "try a lower order");
}

double mfq_truncation(const mfq_survey *survey, mfq_plan plan)
{
    const double across =
        pow((double)survey->cloud->count, 1.0 / survey->filled_dim) / plan.coarsening;
    return pow(across, -plan.order);
}

double mfq_ordinary_error(const mfq_survey *survey, mfq_plan plan)
{
    return mfq_power(harder, plan.order) * mfq_truncation(survey, plan);
}

bool mfq_needs_qr(const mfq_survey *survey, mfq_plan plan)
{
    return mfq_ordinary_error(survey, plan) < 1000 * MFQ_CHOLESKY_ROUNDING;
}

mfq_status mfq_check_memory_use(const mfq_call *call, const mfq_survey *survey,
                                const mfq_rule *rule)
{
    const double given = (double)call->options.memory_limit;
    const double limit = given > 0                 ? given
                         : rule->bytes < small_job ? INFINITY
                                                   : mfq_available_memory();
    return rule->bytes <= limit ? MFQ_OK
                                : refuse_size(survey, rule, (budget){INFINITY, INFINITY, limit});
}

static mfq_sparse_solver solver_of(const mfq_call *call, const mfq_task *task, mfq_solver name)
{
    return call->team              ? *call->team->solver
           : name == MFQ_SOLVER_QR ? mfq_qr_solver()
                                   : task->cholesky;
}

static mfq_status solve_with(mfq_call *call, const mfq_task *task, const mfq_analysis *analysis,
                             mfq_rule *rule)
{
    const mfq_solving how = {solver_of(call, task, rule->solver), analysis, task->ridge,
                             &call->job};
    mfq_projection outcome;
    const mfq_status status = task->project(task, &how, &outcome);
    if (status)
        return status;
    rule->residual = outcome.residual;
    rule->at_floor = rule->solver == MFQ_SOLVER_CHOLESKY && !outcome.converged &&
                     outcome.residual > mfq_ordinary_error(task->survey, rule->plan);
    mfq_trace(&call->job, "  solve: %s on %" PRId64 " equations, %.2g flop, residual %.1e%s",
              rule->solver == MFQ_SOLVER_QR ? "QR" : "Cholesky", rule->equations,
              rule->factor_flops, rule->residual, rule->at_floor ? ", which costs digits" : "");
    return MFQ_OK;
}

static mfq_status solve_in_team(mfq_call *call, const mfq_task *task, mfq_rule *rule)
{
    mfq_system *system = task->system;
    mfq_forecast forecast = {0};
    const mfq_status status = call->team->analyse(call->team, system, &call->job, &forecast);
    rule->solver = call->team->solver->name;
    rule->equations = mfq_system_equations(system);
    rule->factor_entries = forecast.entries;
    rule->factor_flops = forecast.flops;
    rule->bytes = forecast.bytes;
    return status ? status : solve_with(call, task, NULL, rule);
}

mfq_status mfq_solve_task(mfq_call *call, const mfq_task *task, mfq_rule *rule)
{
    mfq_system *system = task->system;
    if (call->team)
        return solve_in_team(call, task, rule);
    mfq_analysis *analysis = NULL;
    mfq_status status = mfq_job_advance(&call->job, MFQ_PHASE_ORDERING, 0);
    if (!status)
        status = mfq_analyse(system, &analysis);
    if (status)
        return status;
    rule->equations = mfq_system_equations(system);
    rule->factor_entries = analysis->entries;
    rule->factor_flops = analysis->flops;

    const budget bytes = find_budget(call, task, analysis);
    const bool may_take_qr = task->solver == MFQ_SOLVER_AUTO && bytes.qr <= bytes.limit;
    const bool qr_first = task->solver == MFQ_SOLVER_QR || (may_take_qr && task->prefers_qr);
    rule->solver = qr_first ? MFQ_SOLVER_QR : MFQ_SOLVER_CHOLESKY;
    rule->bytes = qr_first ? bytes.qr : bytes.cholesky;
    status = rule->bytes <= bytes.limit ? solve_with(call, task, analysis, rule)
                                        : refuse_size(task->survey, rule, bytes);
    if (!status && rule->at_floor && may_take_qr) {
        rule->solver = MFQ_SOLVER_QR;
        rule->bytes = bytes.qr;
        status = solve_with(call, task, analysis, rule);
    }
    mfq_analysis_destroy(analysis);
    return status;
}
