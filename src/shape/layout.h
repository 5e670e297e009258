/* A node set in the making: first its boundary nodes, then its interior nodes.
 *
 * The first failure stays in `status`, after which nothing is added. So the generators need only
 * look at it to end their loops. */
#ifndef MFQ_SHAPE_LAYOUT_H
#define MFQ_SHAPE_LAYOUT_H

#include "base/random.h"
#include "shape/crowd.h"
#include "shape/shape.h"

#include <mfquad/generate.h>

/* Around a detail, the spacing grows by this share of the distance. */
#define MFQ_GRADING 0.4

struct mfq_layout {
    const mfq_shape *shape;
    mfq_node_options options;
    mfq_random random;
    mfq_status status;
    mfq_crowd crowd;
    MFQ_LIST(mfq_xyz) normals; /* of the boundary nodes */
    /* Places at which the spacing is finer than the one asked for. */
    mfq_crowd details;
    MFQ_LIST(double) detail_spacings;

    bool is_trial;   /* then the nodes on edges may crowd each other */
    double finest;   /* the least spacing that the coordinates resolve */
    double expected; /* roughly the final number of nodes */
    int64_t steps;   /* calls of mfq_layout_spacing(), the measure of work */
};

/* Checks the arguments. The layout needs mfq_layout_release() even after a failure. */
void mfq_layout_start(mfq_layout *layout, const mfq_shape *shape, const mfq_node_options *options);

/* Refuses a spacing that is not given, or that would clearly give too many nodes. */
void mfq_layout_check_spacing(mfq_layout *layout, bool with_interior);

/* The nodes as a set, with `extra` further interior nodes at the end. */
mfq_status mfq_layout_finish(const mfq_layout *layout, int64_t extra, const double *y,
                             mfq_nodes **out);
void mfq_layout_release(mfq_layout *layout);

/* The spacing at x, which is always positive. Reports progress now and then. */
double mfq_layout_spacing(mfq_layout *layout, mfq_xyz x);

/* The same where x may lie outside the shape, and a spacing function need not make sense: then
 * the result is INFINITY, and no failure. */
double mfq_layout_spacing_anywhere(mfq_layout *layout, mfq_xyz x);

void mfq_layout_add(mfq_layout *layout, mfq_xyz x);
void mfq_layout_add_spot(mfq_layout *layout, mfq_spot spot);

/* Whether two spots lie on different sides of an edge, a thin wall or a gap. Each side needs its
 * own nodes, however narrow it is. */
static inline bool mfq_are_other_sides(mfq_xyz a, mfq_xyz b)
{
    return point_dot(a, b) < 0.75; /* a little less than the turn of a chamfer */
}

/* Whether no boundary node lies within `radius` on the spot's own side. */
bool mfq_layout_has_room(const mfq_layout *layout, mfq_spot spot, double radius);

/* Keeps a failure, unless there was one already: `mfq_layout_fail(layout, mfq_fail(...))`. */
#define mfq_layout_fail(layout, failure)                                                           \
    ((void)((layout)->status = (layout)->status ? (layout)->status : (failure)))

#endif
