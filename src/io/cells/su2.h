/* Reads SU2's meshes of one zone. */
#ifndef MFQ_IO_CELLS_SU2_H
#define MFQ_IO_CELLS_SU2_H

#include "io/cells/cursor.h"

void mfq_read_su2(mfq_cursor *c, mfq_cell_file *file);

#endif
