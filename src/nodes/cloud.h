/* The cloud: the working form of a node set, and the first stage of a call.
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

typedef struct mfq_cloud {
    const mfq_nodes *named; /* the set whose nodes messages name */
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

    /* Of each face whose normal was an average at a crease; see averaged.h. */
    bool *averaged; /* it is turned to the narrow side that has no other node */
    bool *left_out; /* it is not to be used */
} mfq_cloud;

/* mfq_cloud_free() must follow these two, after a failure too. */
mfq_status mfq_cloud_create(const mfq_nodes *nodes, mfq_cloud *cloud);

/* The cloud of some of another's unknowns, which are listed in rising order. They are its Z and
 * then its Y, and keep their names for messages. Its normals are multiplied by `sign`. */
mfq_status mfq_cloud_part(const mfq_cloud *whole, int64_t count, const int64_t *unknown,
                          double sign, mfq_cloud *part);

void mfq_cloud_free(mfq_cloud *cloud);

typedef struct mfq_node_name {
    char text[96];
} mfq_node_name;

/* "boundary node 7" or "interior node 7". A ghost, which the user does not know, is named by its
 * place. */
mfq_node_name mfq_name_of(const mfq_cloud *cloud, int64_t unknown);

/* Turns positions in the user's coordinates into points of the cloud's. */
void mfq_move_into_cloud(const mfq_cloud *cloud, int64_t count, const double *positions,
                         double *points);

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

/* The unknown of a node, counted through Z and then Y. */
static inline int64_t mfq_unknown_of(const mfq_cloud *cloud, int64_t nz, int64_t node)
{
    return node < nz ? cloud->z_unknown[node] : cloud->y_unknown[node - nz];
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

/* The corners of the box around `count` points. */
void mfq_bounding_box(int dim, int64_t count, const double *points, double *low, double *high);

#endif
