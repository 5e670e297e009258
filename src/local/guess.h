/* The first guess, cell by cell: the cell's own rule, raised along the lines of its edges, for the
 * volume that it has when those edges are bent. */
#ifndef MFQ_LOCAL_GUESS_H
#define MFQ_LOCAL_GUESS_H

#include "local/cell_sums.h"
#include "local/lines.h"
#include "local/vicinity.h"

/* Adds the cells' guess and its doubt to the vicinity. The distance of each of their nodes becomes
 * the share of its size that it has from other cells. */
void mfq_add_guess(const mfq_cell_sums *sums, const mfq_lines *lines, int64_t count,
                   const int32_t *cells, mfq_vicinity *v);

#endif
