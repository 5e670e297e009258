/* The rule on a mesh whose cells are divided among the ranks. Each makes that of its own cells. */
#ifndef MFQ_MPI_LOCAL_MESH_H
#define MFQ_MPI_LOCAL_MESH_H

#include "mpi/exchange/group.h"
#include "mpi/exchange/result.h"

#include <mfquad/meshes.h>

/* The mesh is of this release's size, and has its cell_dim set. */
mfq_status mfq_solve_divided_mesh(mfq_group *group, const mfq_mesh *mesh, const int64_t *numbers,
                                  const mfq_options *options, mfq_result *out);

#endif
