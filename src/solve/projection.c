/* x = x0 - A'y, where (A A' + ridge) y = A x0 - b. Conjugate gradients solve this, preconditioned
 * by the factor. They move x and the residual step by step and never form y, whose entries can be
 * huge. So the rounding errors of one step are a residual that the next removes. */
#include "solve/projection.h"

#include "base/fail.h"
#include "base/memory.h"
#include "base/vector.h"
#include "solve/tuning.h"
#include "system/product.h"

#include <string.h>

typedef struct effort {
    int steps, refinements;
} effort;

/* The most that a projection may take: to a tolerance, and to rounding. */
static const effort usual_effort = {16, 2}, exact_effort = {30, 4};

struct mfq_projector {
    const mfq_system *system;
    mfq_factor *factor;
    mfq_job *job;
    double *ridge;
    double norm2; /* of A: the sum of its squared entries */
    double tolerance;
    double final_step; /* the steps end with one that changes x by less than this share */
    double *residual, *preconditioned, *direction, *image, *move;
};

void mfq_projector_destroy(mfq_projector *projector)
{
    if (!projector)
        return;
    if (projector->factor)
        projector->factor->destroy(projector->factor);
    mfq_free(projector->ridge); /* and the vectors that follow it */
    mfq_free(projector);
}

static mfq_status factorise(mfq_projector *self, const mfq_solving *how)
{
    const mfq_system *system = self->system;
    double *squares = self->residual;
    mfq_status status = mfq_system_multiply(system, self->move, self->image, squares);
    if (status)
        return status;
    mfq_set_ridge(system, how->ridge, how->solver.rounding, squares, self->ridge);
    status = how->solver.factorise(system, how->analysis, self->ridge, how->job, &self->factor);
    self->norm2 = mfq_set_ridge(system, how->ridge, MFQ_QR_ROUNDING, squares, self->ridge);
    /* A step that is not taken leaves a residual of its length times the root of the ridge. */
    self->tolerance = how->ridge.tolerance;
    self->final_step = fmin(fmax(self->tolerance / sqrt(how->solver.rounding), negligible_step),
                            longest_final_step);
    return status;
}

mfq_status mfq_projector_create(const mfq_system *system, const mfq_solving *how,
                                mfq_projector **out)
{
    const int64_t m = mfq_system_equations(system);
    mfq_projector *self = mfq_alloc(1, sizeof *self);
    double *vectors = mfq_calloc(5 * m + system->unknowns, sizeof *vectors);
    if (!self || !vectors) {
        mfq_free(self);
        mfq_free(vectors);
        return mfq_out_of_memory("solving");
    }
    *self = (mfq_projector){.system = system,
                            .job = how->job,
                            .ridge = vectors,
                            .residual = vectors + m,
                            .preconditioned = vectors + 2 * m,
                            .direction = vectors + 3 * m,
                            .image = vectors + 4 * m,
                            .move = vectors + 5 * m};

    mfq_status status = mfq_job_advance(how->job, MFQ_PHASE_ASSEMBLY, 0);
    if (!status)
        status = factorise(self, how);
    if (!status)
        status = mfq_job_advance(how->job, MFQ_PHASE_SOLVE, 0);
    if (status)
        mfq_projector_destroy(self);
    else
        *out = self;
    return status;
}

static mfq_status find_residual(mfq_projector *self, const double *b, const double *x)
{
    const mfq_status status = mfq_system_multiply(self->system, x, self->residual, NULL);
    for (int64_t i = 0; i < mfq_system_equations(self->system) && b; i++)
        self->residual[i] -= b[i];
    return status;
}

/* Finds the next direction. `energy` carries residual . preconditioned from step to step; infinity
 * makes it forget the last direction. */
static void turn(mfq_projector *self, double *energy)
{
    const int64_t m = mfq_system_equations(self->system);
    memcpy(self->preconditioned, self->residual, (size_t)m * sizeof(double));
    self->factor->solve(self->factor, self->preconditioned);
    const double new_energy = mfq_dot(m, self->residual, self->preconditioned);
    for (int64_t i = 0; i < m; i++)
        self->direction[i] = self->preconditioned[i] + new_energy / *energy * self->direction[i];
    *energy = new_energy;
}

/* Moves along the direction: to the minimum on it, or by the step of plain refinement. */
static mfq_status advance(mfq_projector *self, double energy, bool plain, double *x)
{
    const int64_t m = mfq_system_equations(self->system);
    const mfq_status status =
        mfq_system_multiply_gram(self->system, self->direction, self->move, self->image);
    if (status)
        return status;
    double curvature = mfq_dot(self->system->unknowns, self->move, self->move);
    for (int64_t i = 0; i < m; i++) {
        self->image[i] += self->ridge[i] * self->direction[i];
        curvature += self->ridge[i] * self->direction[i] * self->direction[i];
    }
    const double length = plain || !(curvature > 0) ? 1 : energy / curvature;
    for (int64_t u = 0; u < self->system->unknowns; u++)
        x[u] -= length * self->move[u];
    for (int64_t i = 0; i < m; i++)
        self->residual[i] -= length * self->image[i];
    return mfq_job_poll(self->job);
}

static double relative_residual(const mfq_projector *self, const double *x)
{
    const int64_t n = self->system->unknowns;
    const int64_t own = (self->system->sites - self->system->dense.sites) * self->system->width;
    return mfq_norm(self->system->dense.are_firm ? mfq_system_equations(self->system) : own,
                    self->residual) /
           sqrt(self->norm2 * mfq_dot(n, x, x) / (double)n);
}

mfq_status mfq_project(mfq_projector *projector, const double *b, double *x,
                       mfq_projection *outcome)
{
    const int64_t n = projector->system->unknowns;
    *outcome = (mfq_projection){0};
    const effort most = projector->tolerance > 0 ? usual_effort : exact_effort;
    double energy = INFINITY;
    mfq_status status = find_residual(projector, b, x);
    for (int step = 0; step < most.steps && !status && !outcome->converged; step++) {
        turn(projector, &energy);
        outcome->converged = sqrt(energy) <= projector->final_step * mfq_norm(n, x);
        status = advance(projector, energy, outcome->converged, x);
    }
    /* Long steps for the smallest singular values stir up the residual of all others. */
    const double enough = fmax(projector->tolerance, MFQ_LAST_PLACE);
    for (int step = 0;
         step < most.refinements && !status && relative_residual(projector, x) > enough; step++) {
        energy = INFINITY;
        turn(projector, &energy);
        status = advance(projector, energy, true, x);
    }
    if (!status)
        status = find_residual(projector, b, x);
    outcome->residual = relative_residual(projector, x);
    return status;
}
