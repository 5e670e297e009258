/* The outline of a boundary that is known by its nodes alone. Its items are the faces. */
#ifndef MFQ_SCHEME_CELLS_TILES_H
#define MFQ_SCHEME_CELLS_TILES_H

#include "scheme/cells/boxes.h"

/* Beside a surface with a rim, all is dry. */
mfq_outline mfq_outline_of_tiles(const mfq_survey *survey);

#endif
