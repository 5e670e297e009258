#include "cut/inner.h"

#include "cut/tuning.h"

enum { STEPS = 4, MOST_TRIALS = 60 }; /* of a walk, and of a step */

typedef struct walk {
    const mfq_shape *shape;
    const mfq_bounds *box;
    double stretch, depth;
    mfq_random *random;
} walk;

/* From 0 to 1 with about Chebyshev's density, or a little beyond. */
static double draw(const walk *w)
{
    const double t = 2 * mfq_random_uniform(w->random) - 1;
    return (1 + w->stretch * t * (3 - t * t) / 2) / 2;
}

static mfq_xyz clamped(const mfq_bounds *box, mfq_xyz x)
{
    for (int k = 0; k < 3; k++)
        x.x[k] = x.x[k] < box->lower.x[k]   ? box->lower.x[k]
                 : x.x[k] > box->upper.x[k] ? box->upper.x[k]
                                            : x.x[k];
    return x;
}

/* On an edge of the box, the next box might choose the very same point. */
static bool is_on_edge(const walk *w, mfq_xyz x)
{
    return bounds_faces_at(w->shape->dim, w->box, x) > 1;
}

static bool holds(const walk *w, mfq_xyz x)
{
    const mfq_shape *shape = w->shape;
    return mfq_shape_contains(shape, x.x) &&
           (w->depth == 0 || shape->kind->holds(shape, x, w->depth, INFINITY));
}

static double way_out(const mfq_bounds *box, mfq_xyz x, mfq_xyz direction)
{
    double way = INFINITY;
    for (int k = 0; k < 3; k++)
        if (direction.x[k] != 0)
            way = fmin(way, ((direction.x[k] > 0 ? box->upper : box->lower).x[k] - x.x[k]) /
                                direction.x[k]);
    return fmax(way, 0);
}

/* Each trial that lands outside becomes an end of the chord. */
static bool step(const walk *w, mfq_xyz direction, bool is_two_way, mfq_xyz *x)
{
    double to = way_out(w->box, *x, direction),
           from = is_two_way ? -way_out(w->box, *x, point_times(-1, direction)) : 0;
    for (int trial = 0; trial < MOST_TRIALS && from < to && isfinite(to); trial++) {
        const double t = from + draw(w) * (to - from);
        const mfq_xyz next = clamped(w->box, point_step(*x, t, direction));
        if ((t <= 0 && !is_two_way) || is_on_edge(w, next))
            continue;
        if (holds(w, next)) {
            const bool has_moved = !point_is_same(next, *x);
            *x = next;
            return has_moved;
        }
        *(t < 0 ? &from : &to) = t;
    }
    return false;
}

static int64_t any_below(const walk *w, int64_t count)
{
    return (int64_t)(mfq_random_uniform(w->random) * (double)count);
}

/* Along an axis, or parallel to two earlier points, which follows a sliver. */
static mfq_xyz any_direction(const walk *w, int turn, int count, const mfq_xyz *points)
{
    mfq_xyz direction = {{0}};
    if (turn % 2)
        direction = point_minus(points[any_below(w, count)], points[any_below(w, count)]);
    if (point_dot(direction, direction) == 0)
        direction.x[any_below(w, w->shape->dim)] = 1;
    return direction;
}

int mfq_inner_points(const mfq_shape *shape, const mfq_cut *cut, bool on_faces, mfq_random *random,
                     int count, mfq_xyz *points)
{
    const double depth = fmin(shape->deviation, inner_margin * fabs(cut->moments[0] / cut->area));
    const walk w = {shape, &cut->box, on_faces ? chord_overshoot : 1, depth, random};
    const bool is_roomy = 4 * cut->moments[0] > bounds_volume(shape->dim, &cut->box);
    int found = 0;
    for (int start = 0; start < 4 * count && found < count; start++) {
        if (is_roomy) {
            const mfq_xyz share = {{draw(&w), draw(&w), draw(&w)}};
            points[found] = clamped(w.box, bounds_point(w.box, share));
            found +=
                !is_on_edge(&w, points[found]) && (!cut->surfels.count || holds(&w, points[found]));
        }
        if (!cut->surfels.count || (is_roomy && start % (2 * STEPS)) || found == count)
            continue;
        const mfq_surfel surfel = cut->surfels.items[any_below(&w, cut->surfels.count)].surfel;
        mfq_xyz x = surfel.at;
        if (!step(&w, point_times(-1, surfel.normal), false, &x))
            continue;
        points[found++] = x;
        for (int turn = 1; turn < STEPS && found < count; turn++)
            if (step(&w, any_direction(&w, turn, found, points), true, &x))
                points[found++] = x;
    }
    return found;
}
