/* The cloud: the working form of a node set.
 *
 * Its points are the distinct positions of Y and Z, moved to the origin and scaled to about unit
 * size. Boundary points come first, and each kind is sorted along a space-filling curve, so the
 * cloud does not depend on the order of the user's nodes.
 *
 * A face is a boundary point with one normal; a corner has several. The unknowns are one v for
 * each face, and then one w for each point of Y. Repeated nodes share an unknown, but a position
 * with opposite normals is two points: one on each side of a crack. */
#ifndef MFQ_NODES_CLOUD_H
#define MFQ_NODES_CLOUD_H

#include "base/vector.h"
#include "nodes/kdtree.h"
#include "nodes/nodes.h"

typedef struct mfq_gaps mfq_gaps;
typedef struct mfq_rim_node mfq_rim_node;
typedef struct mfq_tile mfq_tile;
typedef struct mfq_cell mfq_cell;

typedef struct mfq_cloud {
    int dim;
    double origin[MFQ_MAX_DIM], unit; /* a user's position is origin + unit * point */
    double radius;                    /* half the longest side of the box around the points */

    int64_t count, boundary_count;
    double *points;
    mfq_kdtree *interior_tree; /* its point i is the cloud's point boundary_count + i */

    int64_t faces;
    double *face_points, *normals;
    mfq_kdtree *face_tree;

    int64_t unknowns;
    int64_t *point_of;   /* of each unknown */
    int64_t *node_of;    /* of each unknown: the first of its nodes in Z or Y, for messages */
    int32_t *copies;     /* of each unknown: how many nodes share it */
    int64_t *y_unknown;  /* of each node of Y */
    int64_t *z_unknown;  /* of each node of Z */
    int64_t *y_of_point; /* of each point: its unknown in Y, or -1 */

    /* The rest comes from mfq_survey(). */
    mfq_tile *tiles;       /* of each face */
    mfq_cell *cells;       /* of each point */
    double *spacing;       /* at each point: h, in the direction in which it is coarsest */
    float *thickness;      /* at each point: of the wall that holds it; infinite unless thin */
    int32_t *wall_face;    /* and then a face of that wall */
    double *face_spacing;  /* at each face: h, where it stands for an area h^(d-1) */
    double coarse_spacing; /* that of the coarsest large part of the domain or its boundary */

    bool *averaged;       /* of each face: its normal fits no side of its crease */
    bool *left_out;       /* of each face: its normal is not to be used */
    int64_t crease_faces; /* how many lie beside a corner or an edge */

    mfq_gaps *gaps; /* NULL where there are none */
    bool has_slot;  /* a gap that is no mere hole */

    int64_t shells, holes;
    int64_t *shell_of; /* of each face */
    bool *is_hole;     /* of each shell */

    bool is_surface;   /* the faces are a surface alone, and Y is its rim */
    mfq_rim_node *rim; /* then, of each unknown of Y */
} mfq_cloud;

mfq_status mfq_cloud_create(const mfq_nodes *nodes, mfq_cloud **out);
void mfq_cloud_destroy(mfq_cloud *cloud);

static inline const double *mfq_point(const mfq_cloud *cloud, int64_t point)
{
    return cloud->points + point * cloud->dim;
}

/* The position of an unknown, and so of a face. */
static inline const double *mfq_position(const mfq_cloud *cloud, int64_t unknown)
{
    return mfq_point(cloud, cloud->point_of[unknown]);
}

static inline const double *mfq_normal(const mfq_cloud *cloud, int64_t face)
{
    return cloud->normals + face * cloud->dim;
}

/* A point's first unknown: a face if it is on the boundary. This is a search, for messages. */
static inline int64_t mfq_unknown_at(const mfq_cloud *cloud, int64_t point)
{
    int64_t unknown = 0;
    while (cloud->point_of[unknown] != point)
        unknown++;
    return unknown;
}

/* Of the angle between two faces' normals. */
static inline double mfq_cosine(const mfq_cloud *cloud, int64_t a, int64_t b)
{
    return mfq_dot(cloud->dim, mfq_normal(cloud, a), mfq_normal(cloud, b));
}

/* The faces of one point follow each other. This is the first of those at a face's point. */
static inline int64_t mfq_first_face(const mfq_cloud *cloud, int64_t face)
{
    while (face > 0 && cloud->point_of[face - 1] == cloud->point_of[face])
        face--;
    return face;
}

/* The dimension of what the points fill. */
static inline int mfq_filled_dim(const mfq_cloud *cloud)
{
    return cloud->dim - cloud->is_surface;
}

/* Unlike corners in the plane, edges take up a share of the nodes. */
static inline bool mfq_has_edges(const mfq_cloud *cloud)
{
    return cloud->dim > 2 && cloud->crease_faces > 0;
}

/* The area that a face stands for. */
static inline double mfq_face_area(const mfq_cloud *cloud, int64_t face)
{
    return mfq_power(cloud->face_spacing[face], cloud->dim - 1);
}

/* The corners of the box around `count` points. */
void mfq_bounding_box(int dim, int64_t count, const double *points, double *low, double *high);

#endif
