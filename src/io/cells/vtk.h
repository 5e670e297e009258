/* Reads VTK's legacy format, as text or binary. */
#ifndef MFQ_IO_CELLS_VTK_H
#define MFQ_IO_CELLS_VTK_H

#include "io/cells/cursor.h"

void mfq_read_vtk(mfq_cursor *c, mfq_cell_file *file);

#endif
