/* Finite elements: their shape functions, Gauss rules, and the map from the figure into space.
 *
 * Each figure is the image of the unit cube, with faces collapsed into edges or corners. Gauss
 * rules and derivatives are those of the cube, so the Jacobian includes that collapse. */
#ifndef MFQ_GEOMETRY_ELEMENT_H
#define MFQ_GEOMETRY_ELEMENT_H

#include "base/lanes.h"
#include "geometry/lattice.h"

#include <mfquad/status.h>

/* A Gauss rule, with its points in groups that fill the lanes. */
typedef struct mfq_element_rule {
    int size, groups;
    mfq_lanes *weight;
    mfq_lanes (*shape)[4]; /* of each group and node: the function and its three derivatives */
} mfq_element_rule;

enum { MFQ_MOST_NODE_LINKS = 16, MFQ_MOST_FACET_NODES = 81 };

/* One of the flat pieces between a facet's nodes. */
typedef struct mfq_piece_of_facet {
    uint8_t corners, node[4];
} mfq_piece_of_facet;

typedef struct mfq_element {
    mfq_kind kind;
    const mfq_figure *figure;
    int size, order;
    bool is_affine;
    double *coefficients;    /* of the shape functions, in an orthogonal basis */
    mfq_element_rule coarse; /* exact for them at first order, and else good for a rough size */
    uint16_t side_node[MFQ_MOST_SIDES][MFQ_MOST_FACET_NODES];

    /* Of a facet alone. */
    mfq_xyz at[MFQ_MOST_FACET_NODES]; /* its nodes in the figure */
    uint16_t from_behind[MFQ_MOST_FACET_NODES];
    int pieces;
    mfq_piece_of_facet piece[MFQ_HIGHEST_ORDER * MFQ_HIGHEST_ORDER];

    struct mfq_links {
        uint16_t count, to[MFQ_MOST_NODE_LINKS];
    } link[]; /* each node's neighbours in the lattice */
} mfq_element;

/* The elements that a mesh uses. Starts zeroed. */
typedef struct mfq_elements {
    mfq_element *of[MFQ_KINDS];
} mfq_elements;

/* Adds a kind unless it is there, and the kinds of its sides. */
mfq_status mfq_need_element(mfq_elements *elements, mfq_kind kind);
void mfq_elements_free(mfq_elements *elements);

/* Writes the shape functions at a point of the figure. */
void mfq_shapes_at(const mfq_element *element, mfq_xyz u, double *shape);

/* A product of rules with so many points each. The owner frees `weight`. */
mfq_status mfq_element_rule_create(const mfq_element *element, int points, mfq_element_rule *rule);

/* Points of space, one in each lane. */
typedef struct mfq_lane_xyz {
    mfq_lanes x[3];
} mfq_lane_xyz;

/* An element's map at a group of Gauss points. */
typedef struct mfq_mapped {
    mfq_lane_xyz at, tangent[3];
} mfq_mapped;

MFQ_ON_LANES mfq_mapped mfq_map_group(const mfq_element_rule *rule, int group, const mfq_xyz *node)
{
    mfq_mapped map = {0};
    mfq_lanes(*shape)[4] = rule->shape + group * rule->size;
    for (int i = 0; i < rule->size; i++)
        for (int k = 0; k < 3; k++) {
            map.at.x[k] += shape[i][0] * node[i].x[k];
            for (int j = 0; j < 3; j++)
                map.tangent[j].x[k] += shape[i][1 + j] * node[i].x[k];
        }
    return map;
}

MFQ_ON_LANES mfq_lane_xyz mfq_lanes_cross(mfq_lane_xyz a, mfq_lane_xyz b)
{
    return (mfq_lane_xyz){{a.x[1] * b.x[2] - a.x[2] * b.x[1], a.x[2] * b.x[0] - a.x[0] * b.x[2],
                           a.x[0] * b.x[1] - a.x[1] * b.x[0]}};
}

MFQ_ON_LANES mfq_lanes mfq_lanes_dot(mfq_lane_xyz a, mfq_lane_xyz b)
{
    return a.x[0] * b.x[0] + a.x[1] * b.x[1] + a.x[2] * b.x[2];
}

/* a + t b */
MFQ_ON_LANES mfq_lane_xyz mfq_lanes_step(mfq_lane_xyz a, double t, mfq_lane_xyz b)
{
    return (mfq_lane_xyz){{a.x[0] + t * b.x[0], a.x[1] + t * b.x[1], a.x[2] + t * b.x[2]}};
}

/* The element of length, area or volume. It has a sign if the figure fills its space. */
MFQ_ON_LANES mfq_lanes mfq_jacobian(int dim, int space, const mfq_mapped *map)
{
    const mfq_lane_xyz *t = map->tangent, area = dim > 1 ? mfq_lanes_cross(t[0], t[1]) : t[0];
    if (dim < space)
        return mfq_lanes_sqrt(mfq_lanes_dot(area, area));
    return dim == 2 ? area.x[2] : mfq_lanes_dot(area, t[2]);
}

#endif
