/* The node set as the user gave it: validated, with normals of unit length. */
#ifndef MFQ_NODES_NODES_H
#define MFQ_NODES_NODES_H

#include <mfquad/nodes.h>

enum { MFQ_NOTE_SIZE = 768 };

struct mfq_nodes {
    int dim;
    int64_t ny, nz;
    double *y, *z, *normals;
    int64_t *y_vertex, *z_vertex; /* of each node, if the set was made from a mesh; or NULL */
    struct mfq_shape *shape;      /* and then its curved facets, */
    void (*destroy_shape)(struct mfq_shape *); /* which a later stage knows */
    char note[MFQ_NOTE_SIZE];                  /* what was mended in that mesh, for each report */
};

#endif
