/* Tells the meshes of Gmsh, VTK and SU2 apart. Messages name the place, but not the file. */
#ifndef MFQ_IO_MESHES_READERS_H
#define MFQ_IO_MESHES_READERS_H

#include "io/mesh_file.h"

/* By the start of the content. */
bool mfq_is_mesh_file(const mfq_bytes *bytes);
bool mfq_is_gmsh(const mfq_bytes *bytes);

/* Any but Gmsh's, which has steps. MFQ_UNSUPPORTED means a file that VTK itself may read. */
mfq_status mfq_read_mesh_file(const mfq_bytes *bytes, mfq_mesh_file *file);

#endif
