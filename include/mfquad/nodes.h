/* The node set: nodes Y in the domain, and nodes Z on its boundary with their normals. */
#ifndef MFQUAD_NODES_H
#define MFQUAD_NODES_H

#include <mfquad/status.h>

#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

/* A node set never changes, so any number of threads may use one at once. */
typedef struct mfq_nodes mfq_nodes;

/* Copies the nodes into a new set. Coordinates are interleaved: x0 y0 x1 y1 ...
 *
 *   dim      in   the dimension of space
 *   y        in   ny nodes for the domain's rule. They may include Z (a closed rule, the more
 *                 accurate) or not (an open one).
 *   z        in   nz nodes on the boundary. A corner may stand once for each of its normals.
 *   normals  in   nz outward normals, of any length but zero
 *   out      out  the set, for mfq_nodes_destroy() */
MFQ_API mfq_status mfq_nodes_create(int dim, int64_t ny, const double *y, int64_t nz,
                                    const double *z, const double *normals, mfq_nodes **out);

/* Frees a set. NULL is allowed. */
MFQ_API void mfq_nodes_destroy(mfq_nodes *nodes);

/* What the set holds. The arrays are the set's own, and live as long as it does. */
MFQ_API int mfq_nodes_dim(const mfq_nodes *nodes);
MFQ_API int64_t mfq_nodes_ny(const mfq_nodes *nodes);
MFQ_API int64_t mfq_nodes_nz(const mfq_nodes *nodes);
MFQ_API const double *mfq_nodes_y(const mfq_nodes *nodes);
MFQ_API const double *mfq_nodes_z(const mfq_nodes *nodes);
MFQ_API const double *mfq_nodes_normals(const mfq_nodes *nodes); /* of unit length */

/* What was mended in the mesh that the set was made from, or "". */
MFQ_API const char *mfq_nodes_warning(const mfq_nodes *nodes);

/* Looks for what would make the weight calls refuse the set, and marks every node concerned, where
 * a message names only the first. It succeeds whatever it finds.
 *
 *   y_fault  out  ny codes, or NULL
 *   z_fault  out  nz codes, or NULL
 *
 * A code is MFQ_OK, MFQ_INWARD_NORMALS or MFQ_NODES_OUTSIDE; MFQ_OPEN_BOUNDARY or MFQ_VOID for a
 * node beside one; or MFQ_INVALID_NODES for a normal that fits no side, and is left out. */
MFQ_API mfq_status mfq_nodes_faults(const mfq_nodes *nodes, mfq_status *y_fault,
                                    mfq_status *z_fault);

#ifdef __cplusplus
}
#endif

#endif
