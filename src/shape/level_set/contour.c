/* Follows the boundary of a plane level set, so that its nodes can be spread evenly.
 *
 * Each step ends where a small circle around the last point leaves the domain. That needs no
 * gradient, and so goes round corners; a corner is a turn that short steps do not soften. */
#include "shape/level_set/level_set.h"

#include "base/fail.h"
#include "shape/calculus.h"
#include "shape/chain.h"
#include "shape/tuning.h"

#include <float.h>

typedef struct tracer {
    mfq_placer *placer;
    mfq_kdforest passed;      /* the points of all contours so far */
    MFQ_LIST(mfq_xyz) normal; /* at each of them */
    MFQ_LIST(mfq_xyz) vertex; /* of this contour, whose first point is number `first` */
    MFQ_LIST(bool) corner;
    int64_t first;
} tracer;

typedef struct circle {
    const mfq_shape *shape;
    mfq_surfel centre;
    double radius;
} circle;

/* Angle 0 is straight ahead, with the domain on the left; positive angles turn out of it. */
static mfq_xyz on_circle(const circle *around, double angle)
{
    const mfq_xyz normal = around->centre.normal;
    const mfq_xyz ahead =
        point_step(around->centre.at, -around->radius * cos(angle), point_right(normal));
    return point_step(ahead, around->radius * sin(angle), normal);
}

static double level_on_circle(const void *context, double angle)
{
    return mfq_level(((const circle *)context)->shape, on_circle(context, angle));
}

/* Finds the next surfel, turning by no more than `limit`. */
static bool step_around(const circle *around, double limit, double spacing, mfq_surfel *next)
{
    double angle = 0, phi = level_on_circle(around, 0);
    const double turn = phi < 0 ? gentle_turn : -gentle_turn;
    while (fabs(angle) < limit) {
        const double beyond = level_on_circle(around, angle + turn);
        if ((beyond < 0) != (phi < 0)) {
            const double tolerance =
                DBL_EPSILON * (1 + point_norm(around->centre.at) / around->radius);
            angle =
                mfq_find_zero(level_on_circle, around, angle, phi, angle + turn, beyond, tolerance);
            return mfq_level_surfel(around->shape, on_circle(around, angle), spacing, next);
        }
        angle += turn;
        phi = beyond;
    }
    return false;
}

typedef struct lookout {
    const tracer *trace;
    mfq_surfel from;
    bool only_ahead;
    int64_t found;
} lookout;

static bool is_off_course(void *context, int64_t index, mfq_xyz at)
{
    lookout *look = context;
    const mfq_xyz offset = point_minus(at, look->from.at);
    const double ahead = -point_dot(offset, point_right(look->from.normal));
    const double cosine = 1 - gentle_turn * gentle_turn; /* of a little more than that angle */
    if (point_dot(look->trace->normal.items[index], look->from.normal) < cosine ||
        (look->only_ahead && ahead <= cosine * point_norm(offset)))
        return true;
    look->found = index;
    return false;
}

/* A point passed before that continues the boundary at `surfel`, or -1. */
static int64_t find_passed(const tracer *trace, mfq_surfel surfel, double radius, bool only_ahead)
{
    lookout look = {trace, surfel, only_ahead, -1};
    mfq_kdforest_visit(&trace->passed, surfel.at, radius, is_off_course, &look);
    return look.found;
}

static void record(tracer *trace, mfq_surfel surfel, bool corner)
{
    mfq_placer *placer = trace->placer;
    if (trace->vertex.count / 4 > placer->options.max_nodes)
        mfq_placer_fail(placer, mfq_fail(MFQ_MEMORY_LIMIT,
                                         "the level set's boundary is too long or too rough near "
                                         "%s; choose a larger spacing",
                                         point_text(2, surfel.at).text));
    if (!mfq_list_push(trace->normal, surfel.normal) ||
        !mfq_kdforest_add(&trace->passed, surfel.at) || !mfq_list_push(trace->vertex, surfel.at) ||
        !mfq_list_push(trace->corner, corner))
        mfq_placer_fail(placer, mfq_out_of_memory("following the level set"));
}

/* Moves on by one step, as long a one as the curvature allows. False at a cusp. */
static bool advance(tracer *trace, circle *around, double spacing)
{
    mfq_surfel next;
    bool gentle = false;
    while (!gentle && around->radius >= shortest_contour_step * spacing) {
        gentle = step_around(around, gentle_turn, spacing, &next) &&
                 point_dot(next.normal, around->centre.normal) > cos(gentle_turn);
        around->radius *= gentle ? 1 : 0.5;
    }
    if (!gentle) {
        around->radius *= 3; /* safely past the corner that the last attempt met */
        if (!step_around(around, MFQ_PI - gentle_turn, spacing, &next))
            return false;
        trace->corner.items[trace->corner.count - 1] = true;
    }
    record(trace, next, !gentle);
    around->centre = next;
    around->radius *= 2;
    return true;
}

/* Returns whether the contour came back to its start. */
static bool follow(tracer *trace, mfq_surfel start)
{
    mfq_placer *placer = trace->placer;
    trace->first = trace->passed.points.count;
    trace->vertex.count = trace->corner.count = 0;
    record(trace, start, false);
    circle around = {placer->shape, start, INFINITY};
    while (!placer->status && bounds_distance2(&placer->shape->bounds, around.centre.at) == 0) {
        const double spacing = mfq_placer_spacing(placer, around.centre.at);
        around.radius = fmin(around.radius, longest_contour_step * spacing);
        around.radius = fmax(around.radius, shortest_contour_step * spacing);
        int64_t met = find_passed(trace, around.centre, 1.01 * around.radius, true);
        if (met >= trace->first && point_distance(start.at, around.centre.at) < spacing)
            met = trace->first;
        if (met >= 0) {
            record(trace, (mfq_surfel){trace->passed.points.items[met], trace->normal.items[met]},
                   false);
            return met == trace->first;
        }
        if (!advance(trace, &around, spacing))
            break;
    }
    return false;
}

static int locate(const void *context, int64_t link, double t, mfq_surfel *surfels)
{
    const tracer *trace = context;
    const mfq_xyz *ends = trace->vertex.items + link;
    if (t == 0 || t == 1) {
        surfels[0] = (mfq_surfel){ends[(int)t], trace->normal.items[trace->first + link + (int)t]};
        return 1;
    }
    const mfq_shape *shape = trace->placer->shape;
    const mfq_xyz x = point_between(ends[0], ends[1], t);
    return shape->kind->project(shape, x, mfq_placer_spacing(trace->placer, x), surfels);
}

static void trace_from(mfq_placer *placer, void *context, mfq_surfel rough)
{
    tracer *trace = context;
    const double spacing = mfq_placer_spacing(placer, rough.at);
    mfq_surfel start;
    if (!mfq_level_surfel(placer->shape, rough.at, spacing, &start) ||
        find_passed(trace, start, longest_contour_step * spacing, false) >= 0)
        return;
    const bool closed = follow(trace, start);
    const mfq_chain chain = {.links = trace->vertex.count - 1,
                             .vertex = trace->vertex.items,
                             .closed = closed,
                             .corner = trace->corner.items,
                             .locate = locate,
                             .context = trace};
    if (!placer->status)
        mfq_lay_chain(placer, &chain);
}

void mfq_level_contours(const mfq_shape *shape, mfq_placer *placer)
{
    if (shape->dim != 2)
        return;
    tracer trace = {.placer = placer, .passed = {.dim = 2}};
    mfq_level_scan(shape, placer, trace_from, &trace);
    mfq_kdforest_release(&trace.passed);
    MFQ_FREE_ALL(trace.normal.items, trace.vertex.items, trace.corner.items);
}
