/* A solution of A x = b without negative entries. */
#ifndef MFQ_SOLVE_POSITIVE_H
#define MFQ_SOLVE_POSITIVE_H

#include "solve/projection.h"

/* x holds the projection of a positive first guess, and `outcome` that projection's. Both are
 * replaced by those of the last step. x then solves the equations in any case; it has negative
 * entries only if no positive solution was found. b may be NULL for zero. */
mfq_status mfq_make_positive(const mfq_system *system, const mfq_solving *how, const double *b,
                             double *x, mfq_projection *outcome);

#endif
