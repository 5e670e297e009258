/* Gmsh's .msh files, in the versions 2.2 and 4.1. */
#ifndef MFQ_IO_MESHES_GMSH_H
#define MFQ_IO_MESHES_GMSH_H

#include "io/meshes/cursor.h"

/* A mesh that was read, and the places of its data in the bytes, which must last. */
typedef struct mfq_gmsh mfq_gmsh;

/* As a step, this gives the data of all, with the number of each after the first in its name. */
enum { MFQ_ALL_STEPS = -1 };

/* Whatever it returns, the caller closes `out`. */
mfq_status mfq_open_gmsh(const mfq_bytes *bytes, mfq_gmsh **out);
void mfq_close_gmsh(mfq_gmsh *gmsh);

/* Returns the number of steps, which is 0 without data. */
int64_t mfq_times_of_gmsh(const mfq_gmsh *gmsh, const double **times);
mfq_status mfq_read_gmsh_step(mfq_gmsh *gmsh, int64_t step, mfq_mesh_file *file);

#endif
