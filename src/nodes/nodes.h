/* The node set as the user gave it: validated, with normals of unit length. */
#ifndef MFQ_NODES_NODES_H
#define MFQ_NODES_NODES_H

#include <mfquad/nodes.h>

enum { MFQ_NOTE_SIZE = 768 };

/* A set with its ghosts, and the v that some options give all of its boundary. */
typedef struct mfq_closed_set {
    mfq_nodes *nodes;
    double *v, volume;
    uint64_t print; /* of the options */
} mfq_closed_set;

void mfq_closed_set_destroy(mfq_closed_set *closed);

struct mfq_nodes {
    int dim;
    int64_t ny, nz;
    double *y, *z, *normals;
    double refinement; /* if they were generated: their number over what the spacing implies */
    int64_t ghosts;    /* the last of Z are not the user's; see sides.h */
    mfq_closed_set **closed; /* a place that singular weights fill once, atomically; or NULL */

    /* If the set was made from a mesh; or else zero. */
    int64_t *y_vertex, *z_vertex;
    struct mfq_meshed *mesh; /* which only a later stage can destroy */
    void (*destroy_mesh)(struct mfq_meshed *);
    char note[MFQ_NOTE_SIZE]; /* what was mended, for each report */
};

#endif
