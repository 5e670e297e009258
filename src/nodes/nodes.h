/* The node set as the user gave it: validated, with normals of unit length. */
#ifndef MFQ_NODES_NODES_H
#define MFQ_NODES_NODES_H

#include <mfquad/nodes.h>

enum { MFQ_NOTE_SIZE = 768 };

struct mfq_nodes {
    int dim;
    int64_t ny, nz;
    double *y, *z, *normals;
    int64_t ghosts; /* the last of Z are not the user's; see sides.h */

    /* If the set was made from a mesh; or else zero. */
    int64_t *y_vertex, *z_vertex;
    double *measures;        /* the mesh's own weights, for Z and then for Y */
    struct mfq_shape *shape; /* its curved facets, which only a later stage can destroy */
    void (*destroy_shape)(struct mfq_shape *);
    char note[MFQ_NOTE_SIZE]; /* what was mended, for each report */
};

#endif
