/* A file's cells as the elements that the library takes. Polygons become triangles, and a
 * polyhedron becomes a cone on each face, with a new vertex at its centre. */
#ifndef MFQ_IO_CELLS_ELEMENTS_H
#define MFQ_IO_CELLS_ELEMENTS_H

#include "io/cell_file.h"

#include <mfquad/meshes.h>

typedef struct mfq_cell_choice {
    int dim;
    int64_t count;
    const int64_t *cells; /* NULL for all of this dimension; then the vertices keep their numbers */
    bool has_centres;     /* each cell is cut up as a polyhedron is */
} mfq_cell_choice;

typedef MFQ_LIST(int64_t) mfq_indices;

/* Starts zeroed. Whatever a call returns, the owner frees it. */
typedef struct mfq_element_list {
    mfq_numbers x;
    mfq_indices sizes, corners;
    mfq_indices cell;     /* of each element */
    mfq_indices vertex;   /* of each vertex: the file's, or for a centre -1 minus its cell */
    mfq_indices inverted; /* rising: cones whose base faces the apex, so that they count negative */
} mfq_element_list;

mfq_status mfq_list_elements(const mfq_cell_file *file, int space, mfq_cell_choice choice,
                             mfq_element_list *list);
mfq_mesh mfq_mesh_of_elements(const mfq_element_list *list, int space, int dim);
void mfq_element_list_free(mfq_element_list *list);

#endif
