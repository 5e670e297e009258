/* The graph of the boundary, from which all that is known of its shape is read.
 *
 * Each face has a tile: the part of its tangent plane that is nearer to it than to the other faces
 * of its sheet, up to the creases where that sheet ends. The tiles do the work of a mesh, however
 * uneven the nodes. Their areas are a rule of low order, and their sides are the graph's links. */
#ifndef MFQ_SURVEY_GRAPH_GRAPH_H
#define MFQ_SURVEY_GRAPH_GRAPH_H

#include "nodes/cloud.h"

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

/* Sets cloud->tiles and cloud->crease_faces. Needs cloud->left_out. The tree, unless it is NULL,
 * holds the nodes of cloud->rim. */
mfq_status mfq_lay_tiles(mfq_cloud *cloud, const mfq_kdtree *rim_tree);

/* Whether the face's sheet ends there. */
bool mfq_is_at_crease(const mfq_tile *tile);

/* The width of the gap between two faces that look opposite ways; minus the thickness if it is a
 * wall. Curvature that they share cancels. */
static inline double mfq_gap_between(const mfq_cloud *cloud, int64_t a, int64_t b)
{
    const double *za = mfq_position(cloud, a);
    const double *zb = mfq_position(cloud, b);
    return (mfq_height(cloud->dim, zb, za, mfq_normal(cloud, a)) +
            mfq_height(cloud->dim, za, zb, mfq_normal(cloud, b))) /
           2;
}

/* Whether a face looks at another one, from which a gap parts it that may have no width. */
bool mfq_looks_at(const mfq_cloud *cloud, int64_t face, int64_t other);

/* Of the wall behind a face; infinite unless it is thin. */
static inline double mfq_thickness(const mfq_cloud *cloud, int64_t face)
{
    const int64_t behind = cloud->tiles[face].behind;
    return behind < 0 ? INFINITY : -mfq_gap_between(cloud, face, behind);
}

#endif
