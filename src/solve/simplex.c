/* x = p - n with p, n >= 0 turns the 1-norm into the linear cost . (p + n). */
#include "solve/simplex.h"

#include "base/fail.h"
#include "base/memory.h"
#include "base/vector.h"
#include "solve/clp.h"
#include "solve/tuning.h"
#include "system/product.h"

#include <limits.h>
#include <omp.h>

enum { STEPS_PER_REPORT = 64 };

/* An upper bound on the entries of one half of the program's matrix. */
static double count_entries(const mfq_system *system)
{
    double entries = (double)system->unknowns;
    for (int64_t b = 0; b < system->blocks; b++) {
        const mfq_block block = mfq_system_block(system, b);
        entries += (double)block.columns * block.sites * system->width;
    }
    return entries;
}

double mfq_simplex_bytes(const mfq_system *system)
{
    /* Two halves in three copies of 12 bytes an entry, and as much again for the basis's factors.
     */
    return 2 * 2 * 3 * 12 * count_entries(system);
}

/* The usual norm of an equation: a mean that tiny rows do not lower. */
static mfq_status find_usual_norm(const mfq_system *system, const double *any_x, mfq_lp *lp,
                                  double *norm)
{
    const mfq_status status = mfq_system_multiply(system, any_x, lp->low, lp->high);
    double sum = 0;
    for (int64_t i = 0; i < mfq_system_equations(system) && !status; i++)
        sum += lp->high[i];
    *norm = status ? 1 : mfq_norm(mfq_system_equations(system), lp->high) / sqrt(sum);
    return status;
}

/* A soft equation may be missed by the root of its softness. The given row comes last. */
static void set_bounds(const mfq_linear_program *program, double norm, mfq_lp *lp)
{
    const mfq_system *system = program->system;
    for (int i = 0; i < lp->rows - 1; i++) {
        const double middle = system->rhs ? system->rhs[i] / norm : 0;
        const double play = mfq_system_is_firm(system, i) ? 0 : sqrt(program->softness);
        lp->low[i] = middle - play;
        lp->high[i] = middle + play;
    }
    lp->low[lp->rows - 1] = lp->high[lp->rows - 1] = program->row ? program->target : 0;
}

static void append(mfq_lp *lp, int64_t row, double value)
{
    int *end = lp->start + lp->columns + 1;
    if (value != 0) {
        lp->row[*end] = (int)row;
        lp->value[(*end)++] = value;
    }
}

/* Appends the columns p and n of each unknown of a block. */
static void append_block(const mfq_linear_program *program, int64_t index, double norm,
                         double *room, mfq_lp *lp)
{
    const mfq_system *system = program->system;
    const int width = system->width;
    const mfq_block block = mfq_system_block(system, index);
    const double *values = mfq_system_values(system, index, 0, room);
    for (int c = 0; c < block.columns; c++)
        for (int sign = 1; sign >= -1; sign -= 2, lp->columns++) {
            lp->start[lp->columns + 1] = lp->start[lp->columns];
            lp->cost[lp->columns] = program->cost[block.unknown[c]];
            for (int i = 0; i < block.sites * width; i++)
                append(lp, (int64_t)block.entry[i / width].site * width + i % width,
                       sign * values[(ptrdiff_t)i * block.columns + c] / norm);
            if (program->row)
                append(lp, lp->rows - 1, sign * program->row[block.unknown[c]]);
        }
}

static mfq_status write_program(const mfq_linear_program *program, mfq_lp *lp, double *norm)
{
    const mfq_system *system = program->system;
    const double entries = 2 * count_entries(system);
    if (entries > INT_MAX)
        return mfq_fail(MFQ_UNSUPPORTED,
                        "the linear program has %.3g entries, more than CLP can number; use fewer "
                        "nodes, or a 2-norm",
                        entries);
    const int64_t rows = mfq_system_equations(system) + 1;
    *lp = (mfq_lp){.rows = (int)rows,
                   .start = mfq_calloc(2 * system->unknowns + 1, sizeof(int)),
                   .row = mfq_alloc((int64_t)entries, sizeof(int)),
                   .value = mfq_alloc((int64_t)entries, sizeof(double)),
                   .cost = mfq_alloc(2 * system->unknowns, sizeof(double)),
                   .low = mfq_alloc(rows, sizeof(double)),
                   .high = mfq_alloc(rows, sizeof(double)),
                   .tolerance = simplex_tolerance};
    double *room = mfq_alloc(mfq_system_block_size(system), sizeof *room);
    const mfq_status status =
        lp->start && lp->row && lp->value && lp->cost && lp->low && lp->high && room
            ? find_usual_norm(system, program->cost, lp, norm)
            : mfq_out_of_memory("writing the linear program");
    if (!status)
        set_bounds(program, *norm, lp);
    for (int64_t b = 0; b < system->blocks && !status; b++)
        append_block(program, b, *norm, room, lp);
    mfq_free(room);
    return status;
}

typedef struct watch {
    mfq_job *job;
    double deadline;
    int rows;
    mfq_status status; /* of the job */
} watch;

/* The method takes a few steps for each row. */
static bool go_on(void *context, int steps)
{
    watch *self = context;
    if (steps % STEPS_PER_REPORT == 0 && !self->status)
        self->status =
            mfq_job_advance(self->job, MFQ_PHASE_FACTOR, steps / (steps + 2.0 * self->rows));
    return !self->status && omp_get_wtime() < self->deadline;
}

static mfq_status run_simplex(const mfq_lp *lp, double time_limit, mfq_job *job, double *parts)
{
    watch watcher = {job, omp_get_wtime() + time_limit, lp->rows,
                     mfq_job_advance(job, MFQ_PHASE_FACTOR, 0)};
    const mfq_status status = watcher.status ? MFQ_OK : mfq_clp_solve(lp, go_on, &watcher, parts);
    if (watcher.status || !status)
        return watcher.status;
    switch (status) {
    case MFQ_CANCELLED:
        return mfq_fail(MFQ_SOLVER_FAILED,
                        "the simplex method reached its time limit of %g s, with %d equations; "
                        "raise variants.time_limit, or use fewer nodes",
                        time_limit, lp->rows - 1);
    case MFQ_UNSUPPORTED:
        return mfq_fail(status, "the least 1-norm needs CLP, and this libmfquad was built without "
                                "it; rebuild with -DMFQ_WITH_CLP=ON");
    case MFQ_OUT_OF_MEMORY:
        return mfq_out_of_memory("solving the linear program");
    default:
        return mfq_fail(status, "the simplex method found no solution; make the equations coarser, "
                                "or raise variants.rank_tolerance");
    }
}

/* As mfq_projection.residual. It is written over the bounds. */
static mfq_status find_residual(const mfq_system *system, const double *x, mfq_lp *lp,
                                double *residual)
{
    const mfq_status status = mfq_system_multiply(system, x, lp->low, lp->high);
    if (status)
        return status;
    double norm2 = 0;
    for (int i = 0; i < lp->rows - 1; i++) {
        lp->low[i] -= system->rhs ? system->rhs[i] : 0;
        norm2 += lp->high[i];
    }
    *residual = mfq_norm(lp->rows - 1, lp->low) /
                (mfq_norm(system->unknowns, x) * sqrt(norm2 / (double)system->unknowns));
    return MFQ_OK;
}

mfq_status mfq_least_1_norm(const mfq_linear_program *program, mfq_job *job, double *x,
                            double *residual)
{
    const mfq_system *system = program->system;
    mfq_lp lp = {0};
    double norm = 1;
    double *parts = mfq_alloc(2 * system->unknowns, sizeof *parts);
    mfq_status status = parts ? write_program(program, &lp, &norm)
                              : mfq_out_of_memory("writing the linear program");
    if (!status)
        status = run_simplex(&lp, program->time_limit, job, parts);
    for (int64_t c = 0; c < system->unknowns && !status; c++)
        x[system->unknown[c]] = parts[2 * c] - parts[2 * c + 1];
    if (!status)
        status = find_residual(system, x, &lp, residual);
    MFQ_FREE_ALL(parts, lp.start, lp.row, lp.value, lp.cost, lp.low, lp.high);
    return status;
}
