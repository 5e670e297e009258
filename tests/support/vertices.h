/* Nodes like the vertices of an unstructured mesh: corners, then edges, faces and the interior,
 * each kept clear of those before. */
#ifndef MFQ_TESTS_VERTICES_H
#define MFQ_TESTS_VERTICES_H

#include "support/specimen.h"

/* Only the spacing is required. */
typedef struct meshing {
    double spacing;
    uint64_t seed;
    bool bare_edges; /* no nodes on corners and edges; otherwise they stand once for each face */

    /* If set, the spacing is `finest` within `radius` of the segment that runs from the focus for
     * `length` along x, and grows by `growth` times the distance beyond. */
    double finest, growth;
    double focus[3], radius, length;
} meshing;

specimen vertices_of(const solid *shape, meshing how);

/* Z alone, in Y too. */
specimen boundary_vertices_of(const solid *shape, meshing how);

/* Adds this many points of Halton's sequence to Y, however near the boundary they fall. */
void add_halton_nodes(specimen *set, int count);

#endif
