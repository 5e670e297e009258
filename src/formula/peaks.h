/* The places at which a formula may have a peak or a jump that scattered values would miss. */
#ifndef MFQ_FORMULA_PEAKS_H
#define MFQ_FORMULA_PEAKS_H

#include "base/memory.h"
#include "formula/program.h"

#include <mfquad/shapes.h>

typedef MFQ_LIST(mfq_xyz) mfq_places;

/* Appends points of the shape, or of its boundary. */
mfq_status mfq_find_peaks(const mfq_program *formula, const mfq_shape *shape, bool on_boundary,
                          mfq_places *places);

#endif
