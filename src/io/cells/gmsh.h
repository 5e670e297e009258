/* Reads Gmsh's .msh, in the versions 2.2 and 4.1, as text or binary. */
#ifndef MFQ_IO_CELLS_GMSH_H
#define MFQ_IO_CELLS_GMSH_H

#include "io/cells/cursor.h"

void mfq_read_gmsh(mfq_cursor *c, mfq_cell_file *file);

#endif
