/* Only R is kept, not Q: R'R is the matrix to solve with, and the iteration in projection.c makes
 * up the digits that the seminormal equations lose. */
#include "solve/qr.h"
#include "base/fail.h"
#include "base/sort.h"
#include "base/threads.h"

#include <SuiteSparseQR_C.h>
#include <math.h>

typedef struct qr {
    mfq_factor base;
    cholmod_common common;
    cholmod_sparse *R; /* each column ends with its diagonal entry */
} qr;

static void destroy(mfq_factor *factor)
{
    qr *self = (qr *)factor;
    cholmod_l_free_sparse(&self->R, &self->common);
    cholmod_l_finish(&self->common);
    mfq_free(self);
}

static void solve(mfq_factor *factor, double *x)
{
    const cholmod_sparse *R = ((qr *)factor)->R;
    const int64_t *start = R->p;
    const int64_t *row = R->i;
    const double *value = R->x;
    for (int64_t j = 0; j < (int64_t)R->ncol; j++) {
        double sum = 0;
#pragma omp simd reduction(+ : sum)
        for (int64_t i = start[j]; i < start[j + 1] - 1; i++)
            sum += value[i] * x[row[i]];
        x[j] = (x[j] - sum) / value[start[j + 1] - 1];
    }
    for (int64_t j = (int64_t)R->ncol - 1; j >= 0; j--) {
        const double solved = x[j] /= value[start[j + 1] - 1];
        for (int64_t i = start[j]; i < start[j + 1] - 1; i++)
            x[row[i]] -= value[i] * solved;
    }
}

/* Sets the starts of the columns, and where in its site's columns each entry's values go. */
static void lay_out(const mfq_system *system, int64_t *start, int64_t *place)
{
    const int64_t equations = mfq_system_equations(system);
    for (int64_t j = 0; j <= equations; j++)
        start[j] = 0;
    for (int64_t b = 0; b < system->blocks; b++) {
        const mfq_block block = mfq_system_block(system, b);
        for (int s = 0; s < block.sites; s++) {
            int64_t *size = start + 1 + (int64_t)block.entry[s].site * system->width;
            *place++ = *size;
            for (int k = 0; k < system->width; k++)
                size[k] += block.columns;
        }
    }
    for (int64_t j = 0; j < equations; j++)
        start[j + 1]++; /* for the ridge */
    mfq_sizes_to_offsets(equations, start);
}

static void copy_block(const mfq_system *system, int64_t index, const int64_t *place, double *room,
                       cholmod_sparse *matrix)
{
    const int64_t *start = matrix->p;
    const mfq_block block = mfq_system_block(system, index);
    const double *values = mfq_system_values(system, index, 0, room);
    for (int s = 0; s < block.sites; s++)
        for (int k = 0; k < system->width; k++) {
            const int64_t first = start[(int64_t)block.entry[s].site * system->width + k] +
                                  place[system->entry_start[index] + s];
            for (int c = 0; c < block.columns; c++) {
                ((int64_t *)matrix->i)[first + c] = system->column_start[index] + c;
                ((double *)matrix->x)[first + c] = *values++;
            }
        }
}

static int64_t count_entries(const mfq_system *system)
{
    int64_t entries = system->sites;
    for (int64_t b = 0; b < system->blocks; b++)
        entries += (int64_t)mfq_system_block(system, b).sites * mfq_system_block(system, b).columns;
    return entries * system->width;
}

/* [A'; sqrt(ridge)] in compressed columns, or NULL if memory runs out. */
static cholmod_sparse *assemble(const mfq_system *system, const double *ridge,
                                cholmod_common *common)
{
    const int64_t equations = mfq_system_equations(system);
    cholmod_sparse *matrix =
        cholmod_l_allocate_sparse((size_t)(system->unknowns + equations), (size_t)equations,
                                  (size_t)count_entries(system), 1, 1, 0, CHOLMOD_REAL, common);
    int64_t *place = mfq_alloc(system->entry_start[system->blocks], sizeof *place);
    const mfq_scratch room = mfq_scratch_create(mfq_system_block_size(system), sizeof(double));
    if (matrix && place && room.memory) {
        lay_out(system, matrix->p, place);
#pragma omp parallel for schedule(static)
        for (int64_t b = 0; b < system->blocks; b++)
            copy_block(system, b, place, mfq_my_scratch(room), matrix);
        for (int64_t j = 0; j < equations; j++) {
            const int64_t last = ((const int64_t *)matrix->p)[j + 1] - 1;
            ((int64_t *)matrix->i)[last] = system->unknowns + j;
            ((double *)matrix->x)[last] = sqrt(ridge[j]);
        }
    } else {
        cholmod_l_free_sparse(&matrix, common);
    }
    mfq_free(place);
    mfq_free(room.memory);
    return matrix;
}

static mfq_status factorise_matrix(cholmod_sparse *matrix, qr *self)
{
    /* The ridge gives full rank, and the columns are in order, so no permutation comes back. */
    SuiteSparse_long *permutation = NULL;
    const SuiteSparse_long rank = SuiteSparseQR_C(
        SPQR_ORDERING_FIXED, SPQR_NO_TOL, (SuiteSparse_long)matrix->ncol, 0, matrix, NULL, NULL,
        NULL, NULL, &self->R, &permutation, NULL, NULL, NULL, &self->common);
    const mfq_status status = rank == (SuiteSparse_long)matrix->ncol && self->R
                                  ? MFQ_OK
                                  : mfq_suitesparse_failure(&self->common, "factorising");
    cholmod_l_free(matrix->ncol, sizeof *permutation, permutation, &self->common);
    return status;
}

static mfq_status factorise(const mfq_system *system, const mfq_analysis *analysis,
                            const double *ridge, mfq_job *job, mfq_factor **out)
{
    (void)analysis;
    qr *self = mfq_calloc(1, sizeof *self);
    if (!self)
        return mfq_out_of_memory("factorising");
    self->base = (mfq_factor){solve, destroy};
    mfq_suitesparse_start(&self->common);

    cholmod_sparse *matrix = assemble(system, ridge, &self->common);
    mfq_status status = matrix ? mfq_job_advance(job, MFQ_PHASE_FACTOR, 0)
                               : mfq_out_of_memory("assembling the matrix");
    if (!status)
        status = factorise_matrix(matrix, self);
    cholmod_l_free_sparse(&matrix, &self->common);
    if (status)
        destroy(&self->base);
    else
        *out = &self->base;
    return status;
}

/* A' is held by columns and by rows, R in fronts and in columns, and the fronts need a stack. */
static double bytes(const mfq_system *system, const mfq_analysis *analysis)
{
    return sizeof(double) * (4 * (double)count_entries(system) + 4 * (double)analysis->entries);
}

mfq_sparse_solver mfq_qr_solver(void)
{
    return (mfq_sparse_solver){MFQ_SOLVER_QR, MFQ_QR_ROUNDING, bytes, factorise};
}
