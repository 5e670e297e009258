/* A node set in the making: first its boundary nodes, then its interior nodes.
 *
 * The first failure stays in `status`, after which nothing is added. So the generators need only
 * look at it to end their loops. */
#ifndef MFQ_SHAPE_PLACER_H
#define MFQ_SHAPE_PLACER_H

#include "base/random.h"
#include "shape/kdforest.h"
#include "shape/shape.h"

#include <mfquad/generate.h>

struct mfq_placer {
    const mfq_shape *shape;
    mfq_node_options options;
    mfq_random random;
    mfq_status status;
    mfq_kdforest nodes;
    MFQ_LIST(mfq_xyz) normals; /* of the boundary nodes */
    /* Places at which the spacing is finer than the one asked for. */
    mfq_kdforest details;
    MFQ_LIST(double) detail_spacings;

    bool is_trial;   /* then the nodes on edges may crowd each other */
    double finest;   /* the least spacing that the coordinates resolve */
    double expected; /* roughly the final number of nodes */
    int64_t steps;   /* calls of mfq_placer_spacing(), the measure of work */
};

/* Checks the arguments. The placer needs mfq_placer_release() even after a failure. */
void mfq_placer_start(mfq_placer *placer, const mfq_shape *shape, const mfq_node_options *options);

/* Refuses a spacing that is not given, or that would clearly give too many nodes. */
void mfq_placer_check_spacing(mfq_placer *placer, bool with_interior);

/* The nodes as a set, with `extra` further interior nodes at the end. */
mfq_status mfq_placer_finish(const mfq_placer *placer, int64_t extra, const double *y,
                             mfq_nodes **out);
void mfq_placer_release(mfq_placer *placer);

/* The spacing at x, which is always positive. Reports progress now and then. */
double mfq_placer_spacing(mfq_placer *placer, mfq_xyz x);

/* The same where x may lie outside the shape, and a spacing function need not make sense: then
 * the result is INFINITY, and no failure. */
double mfq_placer_spacing_anywhere(mfq_placer *placer, mfq_xyz x);

void mfq_placer_add(mfq_placer *placer, mfq_xyz x);
void mfq_placer_add_surfel(mfq_placer *placer, mfq_surfel surfel);

/* Whether two surfels lie on different sides of an edge, a thin wall or a gap. Each side needs its
 * own nodes, however narrow it is. */
static inline bool mfq_are_other_sides(mfq_xyz a, mfq_xyz b)
{
    return point_dot(a, b) < 0.75; /* a little less than the turn of a chamfer */
}

/* Whether no boundary node lies within `radius` on the surfel's own side. */
bool mfq_placer_has_room(const mfq_placer *placer, mfq_surfel surfel, double radius);

/* Keeps a failure, unless there was one already: `mfq_placer_fail(placer, mfq_fail(...))`. */
#define mfq_placer_fail(placer, failure)                                                           \
    ((void)((placer)->status = (placer)->status ? (placer)->status : (failure)))

#endif
