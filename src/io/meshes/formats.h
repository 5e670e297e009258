/* The formats that hold one step, and so are read in one go. */
#ifndef MFQ_IO_MESHES_FORMATS_H
#define MFQ_IO_MESHES_FORMATS_H

#include "io/mesh_file.h"

void mfq_read_su2(mfq_cursor *c, mfq_mesh_file *file);

/* VTK's unstructured grids: in the legacy format, as text or binary, and in XML. */
void mfq_read_vtk(mfq_cursor *c, mfq_mesh_file *file);
void mfq_read_vtu(mfq_cursor *c, mfq_mesh_file *file);

#endif
