/* Gmsh's .msh files, in the versions 2.2 and 4.1. */
#ifndef MFQ_IO_MESHES_GMSH_H
#define MFQ_IO_MESHES_GMSH_H

#include "io/meshes/gmsh_views.h"

/* A mesh that was read, and the places of its data in the bytes, which must last. Starts zeroed.
 * Whatever a call returns, the owner frees it. */
typedef struct mfq_gmsh {
    mfq_cursor cursor;
    mfq_mesh_file mesh;
    mfq_gmsh_views views;
} mfq_gmsh;

mfq_status mfq_open_gmsh(const mfq_bytes *bytes, mfq_gmsh *gmsh);
mfq_status mfq_read_gmsh_step(mfq_gmsh *gmsh, int64_t step, mfq_mesh_file *file);
void mfq_gmsh_free(mfq_gmsh *gmsh);

#endif
