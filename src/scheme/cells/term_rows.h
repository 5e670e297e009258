/* The rows of any identity of first order: one for each monomial in each of its components.
 *
 * They serve a surface that has no inside, or on which a finer rule is known. With a rim the
 * identity is Stokes's, and a joint stands for the curve in which the surface crosses it. */
#ifndef MFQ_SCHEME_CELLS_TERM_ROWS_H
#define MFQ_SCHEME_CELLS_TERM_ROWS_H

#include "scheme/cells/local.h"

extern const mfq_cell_kind mfq_term_rows;

#endif
