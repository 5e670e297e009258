/* Nodes at equal steps along a line of the boundary: all of it in 2D, an edge in 3D. */
#ifndef MFQ_SHAPE_CHAIN_H
#define MFQ_SHAPE_CHAIN_H

#include "shape/placer.h"

/* Facets that meet at more than 25 degrees make a corner or an edge; at less, they are taken for
 * a curved boundary. No regular polygon turns by just this angle. */
#define MFQ_SHARP_COSINE 0.9063

enum { MFQ_CHAIN_SIDES = 2 }; /* an edge has a normal for each of its faces */

/* A polygonal line that follows the true one closely enough to measure its length. */
typedef struct mfq_chain {
    int64_t links;
    const mfq_xyz *vertex; /* links + 1; in a closed chain the last repeats the first */
    bool closed;
    const bool *corner; /* for each vertex, or NULL */
    bool flat;          /* the links are the true line, and their turns its corners */

    /* Writes the surfels at a share of a link, one for each normal, and returns their number. */
    int (*locate)(const void *context, int64_t link, double t, mfq_surfel *surfels);
    const void *context;
} mfq_chain;

void mfq_lay_chain(mfq_placer *placer, const mfq_chain *chain);

#endif
