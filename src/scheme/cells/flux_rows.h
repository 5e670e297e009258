/* The rows of the divergence theorem. In a cell's coordinates, for each polynomial field F,
 *
 *     sum w div F - radius (sum v F.normal + sum lambda F.axis) = radius * known flux.
 *
 * A closed surface alone has no w, and only the fields without divergence. */
#ifndef MFQ_SCHEME_CELLS_FLUX_ROWS_H
#define MFQ_SCHEME_CELLS_FLUX_ROWS_H

#include "scheme/cells/local.h"

extern const mfq_cell_kind mfq_flux_rows;

#endif
