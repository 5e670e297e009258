/* Reads VTK's legacy format, as text or binary. */
#ifndef MFQ_IO_MESHES_VTK_H
#define MFQ_IO_MESHES_VTK_H

#include "io/meshes/cursor.h"

void mfq_read_vtk(mfq_cursor *c, mfq_mesh_file *file);

#endif
