/* Least squares with unknowns that may not be negative, by Lawson and Hanson's active sets. The
 * solution has no more positive entries than there are equations. */
#ifndef MFQ_CUT_BOXES_NONNEGATIVE_H
#define MFQ_CUT_BOXES_NONNEGATIVE_H

/* A is by rows that lie `stride` numbers apart, with the right-hand side after its `columns`; it is
 * overwritten. The search ends once the residual's norm is within `tolerance`. */
typedef struct mfq_nonnegative {
    int rows, columns, stride;
    double *A;
    double tolerance;
    double *work; /* room for 2 * (rows + stride) numbers */

    /* The result: the first `count` of `column` (room for all) have the values x (room for rows).
     */
    int count, *column;
    double *x, residual;
} mfq_nonnegative;

void mfq_solve_nonnegative(mfq_nonnegative *problem);

#endif
