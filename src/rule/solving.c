#include "rule/solving.h"

#include "base/fail.h"
#include "base/machine.h"
#include "base/memory.h"
#include "rule/companions.h"
#include "rule/tuning.h"
#include "solve/cholesky.h"
#include "solve/positive.h"
#include "solve/qr.h"
#include "solve/simplex.h"

#include <string.h>

typedef struct budget {
    double cholesky, qr, limit; /* in bytes */
} budget;

static budget find_budget(const mfq_call *call, const mfq_system *system,
                          const mfq_analysis *analysis)
{
    const double held = mfq_system_bytes(system) +
                        (double)system->unknowns * (bytes_per_unknown + 8.0 * call->rules);
    budget bytes = {.cholesky = held + mfq_cholesky_solver().bytes(system, analysis),
                    .qr = held + mfq_qr_solver().bytes(system, analysis),
                    .limit = (double)call->options.memory_limit};
    if (bytes.limit == 0)
        bytes.limit = bytes.qr < small_job ? INFINITY : held + mfq_available_memory();
    return bytes;
}

static mfq_status refuse_size(const mfq_survey *survey, const mfq_rule *rule, budget bytes)
{
    const double mebibyte = 1 << 20;
    const double growth = survey->filled_dim > 2 ? 4.0 / 3 : 1.1; /* of the factor with the nodes */
    const bool cholesky_fits = bytes.cholesky <= bytes.limit;
    return mfq_fail(
        MFQ_MEMORY_LIMIT,
        "%" PRId64 " nodes at order %d need about %.0f MiB, but the limit is %.0f MiB; "
        "about %.0f nodes would fit, or %s",
        survey->cloud->count, rule->plan.order, ceil(rule->bytes / mebibyte),
        floor(bytes.limit / mebibyte),
        floor((double)survey->cloud->count * pow(bytes.limit / rule->bytes, 1 / growth)),
        cholesky_fits                         ? "use the Cholesky solver"
        : rule->plan.method == MFQ_METHOD_MFD ? "try BSP or a lower order"
                                              : "try a lower order");
}

/* The error on the smoothest fields, which goes like (h / diameter)^q. */
static double truncation(const mfq_survey *survey, mfq_plan plan)
{
    const double across =
        pow((double)survey->cloud->count, 1.0 / survey->filled_dim) / plan.coarsening;
    return pow(across, -plan.order);
}

/* Cholesky's method leaves a residual that its ridge sets. It costs no digit while that is below
 * this. */
static double ordinary_error(const mfq_survey *survey, mfq_plan plan)
{
    return mfq_power(harder, plan.order) * truncation(survey, plan);
}

static mfq_sparse_solver solver_of(const mfq_call *call, mfq_solver name)
{
    return call->team              ? *call->team->solver
           : name == MFQ_SOLVER_QR ? mfq_qr_solver()
                                   : mfq_cholesky_solver();
}

static mfq_ridge choose_ridge(const mfq_piece *piece, const mfq_system *system, mfq_plan plan)
{
    return (mfq_ridge){fmin(fmax(system->softness, piece->least_softness), piece->most_softness),
                       piece->slack,
                       piece->is_exact ? 0 : hidden_share * truncation(piece->survey, plan)};
}

static mfq_status solve_with(mfq_call *call, const mfq_piece *piece, const mfq_system *system,
                             const mfq_analysis *analysis, mfq_rule *rule)
{
    const mfq_solving how = {solver_of(call, rule->solver), analysis,
                             choose_ridge(piece, system, rule->plan), &call->job};
    mfq_projector *projector = NULL;
    mfq_status status = mfq_projector_create(system, &how, &projector);
    if (status)
        return status;

    mfq_projection outcome;
    memcpy(rule->x, piece->guess, (size_t)system->unknowns * sizeof *rule->x);
    status = mfq_project(projector, system->rhs, rule->x, &outcome);
    const int companions = call->rules - 1;
    if (!status)
        status = mfq_draw_null_rules(projector, piece->survey, piece->guess, companions, rule->x);
    mfq_projector_destroy(projector);
    if (!status && call->options.positive)
        status = mfq_make_positive(system, &how, system->rhs, rule->x, &outcome);
    if (status)
        return status;

    rule->residual = outcome.residual;
    rule->at_floor = rule->solver == MFQ_SOLVER_CHOLESKY && !outcome.converged &&
                     outcome.residual > ordinary_error(piece->survey, rule->plan);
    mfq_trace(&call->job, "  solve: %s on %" PRId64 " equations, %.2g flop, residual %.1e%s",
              rule->solver == MFQ_SOLVER_QR ? "QR" : "Cholesky", rule->equations,
              rule->factor_flops, rule->residual, rule->at_floor ? ", which costs digits" : "");
    return MFQ_OK;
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
    const double limit =
        call->options.memory_limit ? (double)call->options.memory_limit : mfq_available_memory();
    if (rule->bytes > limit)
        return refuse_size(piece->survey, rule, (budget){INFINITY, INFINITY, limit});

    double *cost = mfq_alloc(system->unknowns, sizeof *cost);
    if (!cost)
        return mfq_out_of_memory("writing the linear program");
    find_costs(&piece->variants, piece, cost);
    const mfq_program program = {system,
                                 cost,
                                 piece->scale.rows,
                                 piece->scale.target,
                                 choose_ridge(piece, system, rule->plan).softness,
                                 piece->variants.time_limit};
    const mfq_status status = mfq_least_1_norm(&program, &call->job, rule->x, &rule->residual);
    mfq_free(cost);
    return status;
}

static mfq_status solve_in_team(mfq_call *call, const mfq_piece *piece, mfq_system *system,
                                mfq_rule *rule)
{
    mfq_forecast forecast = {0};
    const mfq_status status = call->team->analyse(call->team, system, &call->job, &forecast);
    rule->solver = call->team->solver->name;
    rule->equations = mfq_system_equations(system);
    rule->factor_entries = forecast.entries;
    rule->factor_flops = forecast.flops;
    rule->bytes = forecast.bytes;
    return status ? status : solve_with(call, piece, system, NULL, rule);
}

mfq_status mfq_solve_rule(mfq_call *call, const mfq_piece *piece, mfq_system *system,
                          mfq_rule *rule)
{
    if (piece->variants.objective == MFQ_OBJECTIVE_NORM_1)
        return solve_by_simplex(call, piece, system, rule);
    if (call->team)
        return solve_in_team(call, piece, system, rule);
    mfq_analysis *analysis = NULL;
    mfq_status status = mfq_job_advance(&call->job, MFQ_PHASE_ORDERING, 0);
    if (!status)
        status = mfq_analyse(system, &analysis);
    if (status)
        return status;
    rule->equations = mfq_system_equations(system);
    rule->factor_entries = analysis->entries;
    rule->factor_flops = analysis->flops;

    const budget bytes = find_budget(call, system, analysis);
    const bool may_take_qr = piece->solver == MFQ_SOLVER_AUTO && bytes.qr <= bytes.limit;
    const bool qr_first =
        piece->solver == MFQ_SOLVER_QR ||
        (may_take_qr && ordinary_error(piece->survey, rule->plan) < 1000 * MFQ_CHOLESKY_ROUNDING);
    rule->solver = qr_first ? MFQ_SOLVER_QR : MFQ_SOLVER_CHOLESKY;
    rule->bytes = qr_first ? bytes.qr : bytes.cholesky;
    status = rule->bytes <= bytes.limit ? solve_with(call, piece, system, analysis, rule)
                                        : refuse_size(piece->survey, rule, bytes);
    if (!status && rule->at_floor && may_take_qr) {
        rule->solver = MFQ_SOLVER_QR;
        rule->bytes = bytes.qr;
        status = solve_with(call, piece, system, analysis, rule);
    }
    mfq_analysis_destroy(analysis);
    return status;
}
