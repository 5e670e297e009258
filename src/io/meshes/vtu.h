/* Reads VTK's XML format for unstructured grids. */
#ifndef MFQ_IO_MESHES_VTU_H
#define MFQ_IO_MESHES_VTU_H

#include "io/meshes/cursor.h"

void mfq_read_vtu(mfq_cursor *c, mfq_mesh_file *file);

#endif
