/* The kinds of cell, with their vertices in the order of VTK. */
#ifndef MFQ_MESH_KINDS_H
#define MFQ_MESH_KINDS_H

#include <stdint.h>

typedef struct mfq_mesh_kind {
    int dim, corners, edges, faces;
    int8_t edge[12][2]; /* the middle of edge e is the vertex corners + e */
    int8_t face[6][4];  /* all the same way round; a triangle ends with -1 */
} mfq_mesh_kind;

/* NULL if there is none with this many vertices. */
const mfq_mesh_kind *mfq_mesh_kind_of(int dim, int64_t size);

/* A side of a cell, or a cell of a surface. Repeated corners of a collapsed cell are left out. */
typedef struct mfq_cell_face {
    int corners;
    int64_t corner[4], middle[4]; /* of the edge that starts at each corner, or -1 */
    int64_t centre;               /* or -1 */
} mfq_cell_face;

/* The face -1 is the cell itself, if that is a line, a triangle or a quadrilateral. */
mfq_cell_face mfq_face_of_cell(const mfq_mesh_kind *kind, int64_t size, const int64_t *cell,
                               int face);

/* What tells a face from all others: its corners in rising order, and then -1. */
typedef struct mfq_face_name {
    int32_t corner[4];
} mfq_face_name;

mfq_face_name mfq_name_of_face(const mfq_cell_face *face);

/* For qsort(), on structs that begin with a name. */
int mfq_compare_face_names(const void *left, const void *right);

#endif
