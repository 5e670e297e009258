/* Where an element has its nodes, and in which order programs list them.
 *
 * The nodes of the order p are the whole-numbered points of the figure, enlarged p times. All
 * programs list the corners, then the nodes within each edge, within each face, and inside. */
#ifndef MFQ_GEOMETRY_LATTICE_H
#define MFQ_GEOMETRY_LATTICE_H

#include "base/space.h"
#include "geometry/figure.h"

/* The library's own is that of VTK. Before version 9, VTK had two edges of a hexahedron swapped. */
typedef enum mfq_numbering { MFQ_AS_VTK, MFQ_AS_GMSH, MFQ_AS_VTK_8, MFQ_NUMBERINGS } mfq_numbering;

typedef struct mfq_lattice {
    int count;
    mfq_xyz at[MFQ_MOST_NODES];
} mfq_lattice;

void mfq_lay_lattice(mfq_kind kind, mfq_numbering numbering, mfq_lattice *lattice);

/* The number of the node at a point, or -1. */
int mfq_find_in_lattice(const mfq_lattice *lattice, mfq_xyz at);

/* Writes for each node in the library's order its place in another numbering. */
void mfq_places_in(mfq_kind kind, mfq_numbering numbering, uint16_t *place);

/* Writes the nodes of a side, in the order of that side's own kind. */
void mfq_nodes_of_side(mfq_kind kind, int side, uint16_t *node);

/* Writes the nodes in the order of the same facet, seen from behind. */
void mfq_nodes_from_behind(mfq_kind kind, uint16_t *node);

mfq_xyz mfq_corner_of(const mfq_figure *figure, int corner);

#endif
