/* Reads SU2's meshes of one zone. */
#ifndef MFQ_IO_MESHES_SU2_H
#define MFQ_IO_MESHES_SU2_H

#include "io/meshes/cursor.h"

void mfq_read_su2(mfq_cursor *c, mfq_mesh_file *file);

#endif
