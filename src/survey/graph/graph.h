/* The graph of the boundary, from which all that is known of its shape is read.
 *
 * Each face has a tile: the part of its tangent plane that is nearer to it than to the other faces
 * of its sheet, up to the creases where that sheet ends. The tiles do the work of a mesh, however
 * uneven the nodes. Their areas are a rule of low order, and their sides are the graph's links. */
#ifndef MFQ_SURVEY_GRAPH_GRAPH_H
#define MFQ_SURVEY_GRAPH_GRAPH_H

#include "base/job.h"
#include "nodes/faces.h"
#include "survey/graph/rim.h"

enum { MFQ_MOST_LINKS = 10 };

typedef enum mfq_link_kind {
    MFQ_SMOOTH,
    MFQ_CONVEX,  /* across a crease at which the domain has less than a straight angle */
    MFQ_CONCAVE, /* or more */
    MFQ_KNIFE    /* round an edge whose two sides are all but parallel: a crack's tip, or a cusp */
} mfq_link_kind;

typedef struct mfq_tile {
    double area;   /* or length, on a curve */
    double radius; /* to the farthest corner; infinite if nothing closes the tile */
    double width;  /* see mfq_polytope_width() */
    double length; /* in the direction in which the faces lie farthest apart */

    /* Faces close by that look the opposite way, or -1. */
    int32_t across; /* a gap, which may have no width */
    int32_t behind; /* a thin wall */

    int links;
    int32_t link[MFQ_MOST_LINKS];
    uint8_t kind[MFQ_MOST_LINKS];
} mfq_tile;

/* What the tiles are cut by, besides each other. */
typedef struct mfq_tiling {
    bool has_cracks; /* between opposite faces, as there are in a solid */
    const mfq_rim_node *rim;
    const mfq_kdtree *rim_tree; /* of those nodes, or NULL */
    mfq_job *job;               /* or NULL */
} mfq_tiling;

/* Makes the tiles, which are for mfq_free(), and counts those that lie at a crease. */
mfq_status mfq_lay_tiles(const mfq_cloud *cloud, const mfq_tiling *tiling, mfq_tile **out,
                         int64_t *at_creases);

/* Whether the face's sheet ends there. */
static inline bool mfq_is_at_crease(const mfq_tile *tile)
{
    for (int i = 0; i < tile->links; i++)
        if (tile->kind[i] != MFQ_SMOOTH)
            return true;
    return false;
}

/* Of a crack, or of a cusp. */
static inline bool mfq_is_at_tip(const mfq_tile *tile)
{
    for (int i = 0; i < tile->links && tile->across >= 0; i++)
        if (tile->kind[i] == MFQ_KNIFE)
            return true;
    return false;
}

#endif
