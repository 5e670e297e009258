/* The interface of the sparse solvers. Each finds a triangular factor of A A' + diag(ridge); they
 * differ in how small a ridge they can tell from rounding. */
#ifndef MFQ_SOLVE_SOLVER_H
#define MFQ_SOLVE_SOLVER_H

#include "base/job.h"
#include "solve/analysis.h"
#include "solve/ridge.h"

typedef struct mfq_factor mfq_factor;

/* The first member of each solver's own struct. */
struct mfq_factor {
    void (*solve)(mfq_factor *factor, double *x); /* x becomes (A A' + ridge)^-1 x, nearly */
    void (*destroy)(mfq_factor *factor);
};

typedef struct mfq_sparse_solver {
    mfq_solver name;
    double rounding; /* see ridge.h */
    /* An estimate of the memory that factorising takes, beyond the system's own. */
    double (*bytes)(const mfq_system *system, const mfq_analysis *analysis);
    mfq_status (*factorise)(const mfq_system *system, const mfq_analysis *analysis,
                            const double *ridge, mfq_job *job, mfq_factor **out);
} mfq_sparse_solver;

#endif
