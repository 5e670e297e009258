/* Reads VTK's XML format for unstructured grids. */
#ifndef MFQ_IO_CELLS_VTU_H
#define MFQ_IO_CELLS_VTU_H

#include "io/cells/cursor.h"

void mfq_read_vtu(mfq_cursor *c, mfq_cell_file *file);

#endif
