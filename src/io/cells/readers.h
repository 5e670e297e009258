/* Reads the meshes of Gmsh, VTK and SU2. Messages name the line or the byte, but not the file. */
#ifndef MFQ_IO_CELLS_READERS_H
#define MFQ_IO_CELLS_READERS_H

#include "io/cells/cursor.h"

/* By the start of the content. */
bool mfq_is_cell_file(const mfq_bytes *bytes);
bool mfq_is_gmsh(const mfq_bytes *bytes);

/* MFQ_UNSUPPORTED means a file that VTK itself may read. */
mfq_status mfq_read_cell_file(const mfq_bytes *bytes, mfq_cell_file *file);

#endif
