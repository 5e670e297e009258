/* CHOLMOD on the Gram matrix. */
#ifndef MFQ_SOLVE_CHOLESKY_H
#define MFQ_SOLVE_CHOLESKY_H

#include "solve/solver.h"

mfq_sparse_solver mfq_cholesky_solver(void);

#endif
