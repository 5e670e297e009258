/* The solution of least 1-norm, by CLP's simplex method. */
#ifndef MFQ_SOLVE_SIMPLEX_H
#define MFQ_SOLVE_SIMPLEX_H

#include "base/job.h"
#include "system/system.h"

/* Minimise sum cost |x| subject to the system's equations and to row . x = target. */
typedef struct mfq_linear_program {
    const mfq_system *system;
    const double *cost;
    const double *row; /* or NULL */
    double target;
    double softness;   /* see ridge.h */
    double time_limit; /* in seconds */
} mfq_linear_program;

/* An estimate of the memory that it takes, beyond the system's own. */
double mfq_simplex_bytes(const mfq_system *system);

/* x is a vertex, so it has no more non-zero entries than there are equations. The tolerances suit
 * entries of about 1. Fails with MFQ_UNSUPPORTED in a build without CLP. */
mfq_status mfq_least_1_norm(const mfq_linear_program *program, mfq_job *job, double *x,
                            double *residual);

#endif
