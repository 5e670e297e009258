/* The one policy for the ridge, which says how firmly each equation is imposed.
 *
 * Equation i has the ridge  rounding * |row i|^2 + softness * usual + slack,  where `usual` is a
 * mean of the rows' squared norms. The factor is made with the rounding of its solver. The
 * iteration then solves for that of QR, and each singular value between the two takes a step. */
#ifndef MFQ_SOLVE_RIDGE_H
#define MFQ_SOLVE_RIDGE_H

#include "system/system.h"

/* The least shares of a squared norm that the two factorisations can tell from rounding. With the
 * root of the second, a step of refinement still gains two or three digits. */
#define MFQ_CHOLESKY_ROUNDING 1e-15
#define MFQ_QR_ROUNDING 1e-26

typedef struct mfq_ridge {
    double softness, slack;
    double tolerance; /* a relative residual that the scheme's own error would hide */
} mfq_ridge;

/* Writes each equation's ridge, from its squared norm. Returns the sum of the sparse ones'. */
double mfq_set_ridge(const mfq_system *system, mfq_ridge policy, double rounding,
                     const double *squares, double *ridge);

#endif
