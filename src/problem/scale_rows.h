/* Scale rows: equations c_i . x = d_i that fix the size of the weights.
 *
 * Multiples of one row are taken from the others to clear their right-hand sides, and those join
 * A x = 0. The solution of least norm is then the projection of the one row, rescaled. Rows are
 * nearly dependent, since any one gives the others to the rule's accuracy; so they are not
 * projected one by one, which would lose their difference to rounding. */
#ifndef MFQ_PROBLEM_SCALE_ROWS_H
#define MFQ_PROBLEM_SCALE_ROWS_H

#include "rule/piece.h"

/* The rows that the call asks for. If none fixes the scale, the inner sources do. */
mfq_status mfq_make_scale_rows(const mfq_call *call, const mfq_survey *survey, const double *size,
                               const mfq_fields *inner, mfq_scale_rows *out);

#endif
