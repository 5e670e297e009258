/* Public structs that begin with their own size. */
#ifndef MFQ_BASE_SIZED_H
#define MFQ_BASE_SIZED_H

#include "base/fail.h"

#include <stddef.h>

/* The least size of each: where it ended when it was first released. These never change. */
#define MFQ_END_OF(type, member) (offsetof(type, member) + sizeof(((type *)0)->member))
#define MFQ_OPTIONS_LEAST MFQ_END_OF(mfq_options, positive)
#define MFQ_REPORT_LEAST MFQ_END_OF(mfq_report, warning_text)
#define MFQ_VARIANTS_LEAST (offsetof(mfq_variants, boundary_nodes) + sizeof(void *))
#define MFQ_RIM_LEAST MFQ_END_OF(mfq_rim, length)
#define MFQ_NODE_OPTIONS_LEAST MFQ_END_OF(mfq_node_options, progress_context)
#define MFQ_NORMAL_OPTIONS_LEAST MFQ_END_OF(mfq_normal_options, progress_context)
#define MFQ_MESH_LEAST (offsetof(mfq_mesh, cells) + sizeof(void *))
#define MFQ_GRID_LEAST MFQ_END_OF(mfq_grid, count_whole_only)
#define MFQ_GOAL_LEAST MFQ_END_OF(mfq_goal, reserved)
#define MFQ_ESTIMATE_LEAST MFQ_END_OF(mfq_estimate, nodes)
#define MFQ_SINGULARITY_LEAST MFQ_END_OF(mfq_singularity, reserved)
#define MFQ_MPI_OPTIONS_LEAST MFQ_END_OF(mfq_mpi_options, out_of_core)

/* Fails unless `given` is NULL or has a size that some release could have. KIND is as MFQ_RIM. */
#define mfq_check_size(name, KIND, given) mfq_check_bytes(name, #KIND "_INIT", KIND##_LEAST, given)
mfq_status mfq_check_bytes(const char *name, const char *initialiser, size_t least,
                           const void *given);

/* Copies `given`, unless it is NULL, over `own`, which is initialised. An older program's struct
 * may end early, and a newer one's must not use the fields beyond our own. */
#define mfq_copy_in(name, KIND, given, own)                                                        \
    (mfq_check_size(name, KIND, given) ? MFQ_INVALID_ARGUMENT : mfq_copy_known_fields(given, own))
mfq_status mfq_copy_known_fields(const void *given, void *own);

/* Copies the fields that both have, and keeps the size of `to`. */
void mfq_copy_fields(const void *from, void *to);

#endif
