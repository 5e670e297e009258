/* Projection on the solutions of A x = b: the x that minimises
 *
 *     |x - x0|^2 + sum_i (A x - b)_i^2 / ridge_i.
 *
 * The ridge is tiny, so this is the nearest solution, and it is defined whatever the rank of A. */
#ifndef MFQ_SOLVE_PROJECTION_H
#define MFQ_SOLVE_PROJECTION_H

#include "solve/solver.h"

#include <stdbool.h>

typedef struct mfq_solving {
    mfq_sparse_solver solver;
    const mfq_analysis *analysis;
    mfq_ridge ridge;
    mfq_job *job;
} mfq_solving;

typedef struct mfq_projector mfq_projector;

/* Factorises. The system must outlive the projector. */
mfq_status mfq_projector_create(const mfq_system *system, const mfq_solving *how,
                                mfq_projector **out);
void mfq_projector_destroy(mfq_projector *projector);

typedef struct mfq_projection {
    double residual; /* |A x - b| over the size that it would have if nothing cancelled */
    bool converged;  /* false if the factor was too coarse for the smallest singular values */
} mfq_projection;

/* x holds x0 on entry. b may be NULL for zero. */
mfq_status mfq_project(mfq_projector *projector, const double *b, double *x,
                       mfq_projection *outcome);

#endif
