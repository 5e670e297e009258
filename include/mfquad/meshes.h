/* The vertices of a simulation's mesh as a node set. */
#ifndef MFQUAD_MESHES_H
#define MFQUAD_MESHES_H

#include <mfquad/nodes.h>
#include <mfquad/shapes.h>
#include <mfquad/status.h>

#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

/* Start from MFQ_MESH_INIT. A cell's kind follows from its number of vertices, which stand in the
 * order of VTK or of Gmsh: the corners, then those within the edges, the faces and the cell.
 *
 *   lines 2, 3            triangles 3, 6, 7       quadrilaterals 4, 8, 9
 *   tetrahedra 4, 10      pyramids 5, 13, 14      prisms 6, 15, 18      hexahedra 8, 20, 27
 *
 * Lagrange's elements may also have any order up to 8. A cell may run either way round. */
typedef struct mfq_mesh {
    size_t size;  /* sizeof(mfq_mesh), as the caller was compiled */
    int dim;      /* 2 or 3 */
    int cell_dim; /* 0 for dim; or less, for the cells of a shell or a curve */
    int64_t vertex_count;
    const double *vertices; /* interleaved */
    int64_t cell_count;
    const int64_t *cell_sizes; /* the number of vertices of each cell */
    const int64_t *cells;      /* their numbers, counted from 0, cell after cell */
    int facets;   /* non-zero: rules are for the facets as they are, not for the smooth shape */
    int reserved; /* stays 0 */
} mfq_mesh;

/* clang-format off */
#ifdef __cplusplus
#define MFQ_MESH_INIT ([] { mfq_mesh init_{}; init_.size = sizeof init_; return init_; }())
#else
#define MFQ_MESH_INIT {.size = sizeof(mfq_mesh)}
#endif
/* clang-format on */

/* Makes the node set of the smooth shape through the vertices, with normals that are fitted to high
 * order within each smooth face. The set keeps the cells, and the weight calls make their rule on
 * those, so it gives better and faster rules than a copy of its arrays.
 *
 * Y holds the vertices that any cell has, in their order; of a shell or a curve it holds none. Z
 * holds those on the boundary, in their order, and one on a crease once for each face. */
MFQ_API mfq_status mfq_nodes_from_mesh(const mfq_mesh *mesh, mfq_nodes **out);

/* The vertex of each node of Y, and of Z. NULL unless the set was made from a mesh. */
MFQ_API const int64_t *mfq_nodes_y_vertices(const mfq_nodes *nodes);
MFQ_API const int64_t *mfq_nodes_z_vertices(const mfq_nodes *nodes);

/* The polygon or polyhedron of the boundary's facets as they are. With it, mfq_weights_shape()
 * gives that node set a rule for the facets instead of the smooth shape. */
MFQ_API mfq_status mfq_shape_from_mesh(const mfq_mesh *mesh, mfq_shape **out);

#ifdef __cplusplus
}
#endif

#endif
