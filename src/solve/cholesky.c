#include "solve/cholesky.h"
#include "base/fail.h"
#include "base/memory.h"
#include "solve/gram.h"
#include "solve/panels.h"
#include "solve/tuning.h"

#include <math.h>
#include <omp.h>

typedef struct cholesky {
    mfq_factor base;
    cholmod_common common;
    cholmod_factor *L;
    cholmod_dense *workspace;
} cholesky;

static void destroy(mfq_factor *factor)
{
    cholesky *self = (cholesky *)factor;
    cholmod_l_free_dense(&self->workspace, &self->common);
    cholmod_l_free_factor(&self->L, &self->common);
    cholmod_l_finish(&self->common);
    mfq_free(self);
}

static void solve(mfq_factor *factor, double *x)
{
    cholesky *self = (cholesky *)factor;
    const size_t n = self->L->n;
    cholmod_dense vector = {.nrow = n, .ncol = 1, .nzmax = n, .d = n, .xtype = CHOLMOD_REAL};
    vector.x = x;
    cholmod_l_super_lsolve(self->L, &vector, self->workspace, &self->common);
    cholmod_l_super_ltsolve(self->L, &vector, self->workspace, &self->common);
}

static mfq_status allocate(const cholmod_factor *sites, int width, cholmod_sparse *matrix,
                           cholesky *self)
{
    self->L = mfq_knows_panels() ? mfq_allocate_panels(sites, width, &self->common)
                                 : cholmod_l_analyze(matrix, &self->common);
    if (self->L) {
        const size_t rows = self->L->maxesize + 1;
        self->workspace = cholmod_l_allocate_dense(rows, 1, rows, CHOLMOD_REAL, &self->common);
    }
    return self->workspace ? MFQ_OK : mfq_out_of_memory("factorising");
}

/* CHOLMOD asks for four threads in its own loops, whatever OpenMP is set to. With GCC, a team of
 * one with a thread limit holds it to ours, so that one pool serves it and the BLAS. LLVM's OpenMP
 * overruns its arrays in such a team, so there it is only kept from threads where we have none. */
static void factorise_numerically(cholmod_sparse *matrix, cholesky *self)
{
    double no_shift[2] = {0, 0};
#ifndef __clang__
    if (omp_get_level() == 0) {
#pragma omp teams num_teams(1) thread_limit(omp_get_max_threads())
        cholmod_l_super_numeric(matrix, NULL, no_shift, self->L, &self->common);
        return;
    }
#endif
    const int levels = omp_get_max_active_levels();
    omp_set_max_active_levels(omp_get_max_threads() > 1 ? levels : 0);
    cholmod_l_super_numeric(matrix, NULL, no_shift, self->L, &self->common);
    omp_set_max_active_levels(levels);
}

/* Rounding can make the matrix indefinite. Its diagonal is then raised, by ten times more on each
 * further failure. */
static mfq_status factorise_gram(const cholmod_factor *sites, int width, const mfq_gram *gram,
                                 const double *ridge, cholesky *self)
{
    cholmod_sparse matrix = {.nrow = (size_t)gram->size,
                             .ncol = (size_t)gram->size,
                             .nzmax = (size_t)gram->start[gram->size],
                             .p = gram->start,
                             .i = gram->row,
                             .x = gram->value,
                             .stype = -1,
                             .itype = CHOLMOD_LONG,
                             .xtype = CHOLMOD_REAL,
                             .packed = 1};
    if (allocate(sites, width, &matrix, self))
        return MFQ_OUT_OF_MEMORY;
    for (int64_t j = 0; j < gram->size; j++)
        gram->value[gram->start[j]] += ridge[j];
    self->common.quick_return_if_not_posdef = 1;
    factorise_numerically(&matrix, self);

    double shift = rounding;
    while (self->common.status == CHOLMOD_NOT_POSDEF && shift <= 10 * same_place) {
        for (int64_t j = 0; j < gram->size; j++)
            gram->value[gram->start[j]] *= 1 + shift;
        factorise_numerically(&matrix, self);
        shift *= 10;
    }
    return self->common.status == CHOLMOD_OK
               ? MFQ_OK
               : mfq_suitesparse_failure(&self->common, "factorising");
}

static mfq_status factorise(const mfq_system *system, const mfq_analysis *analysis,
                            const double *ridge, mfq_job *job, mfq_factor **out)
{
    cholesky *self = mfq_calloc(1, sizeof *self);
    if (!self)
        return mfq_out_of_memory("factorising");
    self->base = (mfq_factor){solve, destroy};
    mfq_suitesparse_start(&self->common);

    mfq_gram gram;
    mfq_status status = mfq_gram_assemble(system, &gram);
    if (!status)
        status = mfq_job_advance(job, MFQ_PHASE_FACTOR, 0);
    if (!status)
        status = factorise_gram(analysis->pattern, system->width, &gram, ridge, self);
    mfq_gram_free(&gram);
    if (status)
        destroy(&self->base);
    else
        *out = &self->base;
    return status;
}

static double bytes(const mfq_system *system, const mfq_analysis *analysis)
{
    const cholmod_factor L = mfq_measure_panels(analysis->pattern, system->width);
    const double tile = system->width * system->width;
    /* A site shares blocks with about 2^d times the sites of one, and half of those are later. */
    const double neighbours =
        (double)(system->entry_start[system->blocks] << (system->dim - 1)) / (double)system->blocks;
    const double gram = fmin(tile * neighbours * (double)system->sites, (double)analysis->entries);
    return sizeof(double) * ((double)(L.xsize + L.maxcsize + L.ssize) + 2 * gram);
}

mfq_sparse_solver mfq_cholesky_solver(void)
{
    return (mfq_sparse_solver){MFQ_SOLVER_CHOLESKY, MFQ_CHOLESKY_ROUNDING, bytes, factorise};
}
