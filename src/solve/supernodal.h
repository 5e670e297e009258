/* Cholesky's method for a system of wide sites with stored values, as the joints of cells are.
 * CHOLMOD's analysis gives the pattern. Its own factorisation would need the Gram matrix, could not
 * be cancelled, and would leave all threads but one idle on so many small supernodes. */
#ifndef MFQ_SOLVE_SUPERNODAL_H
#define MFQ_SOLVE_SUPERNODAL_H

#include "solve/solver.h"

mfq_sparse_solver mfq_supernodal_solver(void);

#endif
