/* SPQR on A' with the ridge's root below it. The Gram matrix is never formed, so the condition
 * number is not squared. */
#ifndef MFQ_SOLVE_QR_H
#define MFQ_SOLVE_QR_H

#include "solve/solver.h"

mfq_sparse_solver mfq_qr_solver(void);

#endif
