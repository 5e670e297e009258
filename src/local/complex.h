/* A complex: elements of one dimension, with the nodes that are to get weights. It may be a mesh's
 * domain, its boundary, a shell, or a curve. */
#ifndef MFQ_LOCAL_COMPLEX_H
#define MFQ_LOCAL_COMPLEX_H

#include "geometry/element.h"

enum { MFQ_CUBIC_ORDER = 3, MFQ_MOST_LIFTS = 12 };

/* The smooth shape over a facet of first order, as a cubic element: the way from the facet to each
 * node of that but the corners. */
typedef struct mfq_cubic_patch {
    mfq_xyz lift[MFQ_MOST_LIFTS];
} mfq_cubic_patch;

/* A facet that is curved. It is a side of a solid element, and faces outward, or is an element
 * itself. */
typedef struct mfq_curved_facet {
    const mfq_cubic_patch *cubic;
    int32_t element, node[4];
    uint8_t corners;
    uint8_t rim; /* a bit for each edge at which the complex ends, from the corner of that number */
} mfq_curved_facet;

/* Starts zeroed. Whatever a call returns, the owner frees it. */
typedef struct mfq_complex {
    const mfq_elements *types;
    int dim, space; /* of the elements, and of the nodes */
    int64_t nodes;
    mfq_xyz *x;
    mfq_xyz *normal; /* of a surface with curved facets */

    int64_t elements;
    mfq_kind *kind;
    int64_t *first; /* of each element in `node`, and then their number */
    int32_t *node;
    bool *is_foreign; /* of each element: another process makes its rule; or NULL */

    int64_t curved_count;
    mfq_curved_facet *curved; /* by rising elements */

    /* Only if its elements are those of the caller's mesh. */
    int32_t *node_of; /* of each vertex, or -1 */
    int32_t *origin;  /* of each element: its number there */
} mfq_complex;

/* Makes room for the positions, and for elements with so many nodes in all. False if memory ran
 * out. */
bool mfq_complex_reserve(int64_t nodes, int64_t elements, int64_t entries, mfq_complex *complex);
void mfq_complex_free(mfq_complex *complex);

static inline const mfq_element *mfq_type_of(const mfq_complex *complex, int64_t element)
{
    return complex->types->of[complex->kind[element]];
}

static inline const int32_t *mfq_nodes_of(const mfq_complex *complex, int64_t element)
{
    return complex->node + complex->first[element];
}

static inline void mfq_offsets_of(const mfq_complex *complex, int count, const int32_t *node,
                                  mfq_xyz origin, mfq_xyz *offset)
{
    for (int i = 0; i < count; i++)
        offset[i] = point_minus(complex->x[node[i]], origin);
}

/* A facet's normal, with its length or area as its size. A segment must lie in the plane. */
static inline mfq_xyz mfq_vector_area(int corners, const mfq_xyz *x)
{
    if (corners == 2)
        return point_right(point_minus(x[1], x[0]));
    return point_times(0.5,
                       point_cross(point_minus(x[2], x[0]), point_minus(x[3 % corners], x[1])));
}

/* The length, area or volume of an element as it is, which is negative if it fills its space and
 * runs the other way round. It is exact at first order, but for a warped quadrilateral. */
double mfq_element_measure(const mfq_complex *complex, int64_t element);

/* The way from a facet to its cubic patch at each node of the cubic element. */
void mfq_list_lifts(int corners, const mfq_cubic_patch *cubic, mfq_xyz *lift);

/* The point over u of a facet with the nodes x, and with a cubic patch unless that is NULL. */
mfq_xyz mfq_point_over(const mfq_elements *types, const mfq_element *facet, const mfq_xyz *x,
                       const mfq_cubic_patch *cubic, mfq_xyz u);

/* The mean way from the edge that starts at a corner to its curve. */
mfq_xyz mfq_bend_of_edge(int corners, const mfq_cubic_patch *cubic, int corner);

#endif
