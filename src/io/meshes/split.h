/* A file's elements split into the plain ones that the library takes. Polygons become triangles,
 * and a polyhedron becomes a cone on each face, with a new vertex at its centre. */
#ifndef MFQ_IO_MESHES_SPLIT_H
#define MFQ_IO_MESHES_SPLIT_H

#include "io/mesh_file.h"

#include <mfquad/meshes.h>

/* The vertices keep their numbers only if all elements of the highest dimension are chosen. */
typedef struct mfq_element_choice {
    int dim;
    int64_t count;
    const int64_t *elements; /* NULL for all of this dimension */
    bool has_centres;        /* each element is cut up as a polyhedron is */
} mfq_element_choice;

typedef MFQ_LIST(int64_t) mfq_indices;

/* Starts zeroed. Whatever a call returns, the owner frees it. */
typedef struct mfq_split_mesh {
    mfq_numbers x;
    mfq_indices sizes, corners;
    mfq_indices element;  /* of each plain one: the file's that it is a part of */
    mfq_indices vertex;   /* of each vertex: the file's, or for a centre -1 minus its element */
    mfq_indices inverted; /* rising: cones whose base faces the apex, so that they count negative */
} mfq_split_mesh;

mfq_status mfq_split_elements(const mfq_mesh_file *file, int space, mfq_element_choice choice,
                              mfq_split_mesh *list);
mfq_mesh mfq_mesh_of_split(const mfq_split_mesh *list, int space, int dim);
void mfq_split_mesh_free(mfq_split_mesh *list);

#endif
