/* The advancing front (Slak and Kosec, 2019; Duh, Kosec and Slak, 2021). Each node in turn
 * proposes points around itself, and those that keep their distance from all nodes become nodes.
 *
 * One search of the cloud serves all proposals of a node, and the shape is asked only about the
 * few that survive it. */
#include "generate/generators.h"
#include "generate/tuning.h"

enum { RING_PROPOSALS = 14, SPHERE_PROPOSALS = 40 };

enum { MAX_NEIGHBOURS = 256 }; /* five times the usual number */

/* The nodes around a parent, relative to it, and stored by coordinate for the vector unit. */
typedef struct neighbourhood {
    const mfq_placer *placer;
    mfq_surfel parent;
    bool on_surface;
    int count;
    bool overflowed; /* as where the spacing changes abruptly */
    double x[MAX_NEIGHBOURS], y[MAX_NEIGHBOURS], z[MAX_NEIGHBOURS];
} neighbourhood;

static bool admit(void *context, int64_t index, mfq_xyz at)
{
    neighbourhood *near = context;
    if (near->on_surface &&
        mfq_are_other_sides(near->placer->normals.items[index], near->parent.normal))
        return true;
    near->overflowed = near->count == MAX_NEIGHBOURS;
    if (near->overflowed)
        return false;
    const mfq_xyz offset = point_minus(at, near->parent.at);
    near->x[near->count] = offset.x[0];
    near->y[near->count] = offset.x[1];
    near->z[near->count++] = offset.x[2];
    return true;
}

static void gather(neighbourhood *near, const mfq_placer *placer, int64_t parent, double radius)
{
    near->placer = placer;
    near->parent.at = placer->nodes.points.items[parent];
    near->parent.normal =
        parent < placer->normals.count ? placer->normals.items[parent] : (mfq_xyz){{0}};
    near->count = 0;
    near->overflowed = false;
    mfq_kdforest_visit(&placer->nodes, near->parent.at, radius, admit, near);
}

static bool is_crowded(const neighbourhood *near, mfq_xyz offset, double separation)
{
    double nearest2 = INFINITY;
#pragma omp simd reduction(min : nearest2)
    for (int i = 0; i < near->count; i++) {
        const double x = near->x[i] - offset.x[0], y = near->y[i] - offset.x[1];
        const double z = near->z[i] - offset.x[2], distance2 = x * x + y * y + z * z;
        nearest2 = distance2 < nearest2 ? distance2 : nearest2;
    }
    return nearest2 < separation * separation;
}

/* The proposals' directions, in a frame that is turned at random for each parent. */
typedef struct star {
    int count;
    mfq_xyz ray[SPHERE_PROPOSALS];
} star;

static star make_star(int dim)
{
    const double golden_angle = MFQ_PI * (3 - sqrt(5));
    star rays = {.count = dim == 2 ? RING_PROPOSALS : SPHERE_PROPOSALS};
    for (int i = 0; i < rays.count; i++) {
        const double angle = i * (dim == 2 ? 2 * MFQ_PI / rays.count : golden_angle);
        const double z = dim == 2 ? 0 : 1 - (2.0 * i + 1) / rays.count, r = sqrt(1 - z * z);
        rays.ray[i] = (mfq_xyz){{r * cos(angle), r * sin(angle), z}};
    }
    return rays;
}

static mfq_frame random_frame(mfq_random *random, mfq_xyz pole)
{
    const double angle = 2 * MFQ_PI * mfq_random_uniform(random);
    const mfq_xyz u = point_across(pole);
    const mfq_xyz first = point_step(point_times(cos(angle), u), sin(angle), point_cross(pole, u));
    return (mfq_frame){.axis = {first, point_cross(pole, first), pole}};
}

static mfq_xyz random_pole(mfq_random *random, int dim)
{
    if (dim == 2)
        return (mfq_xyz){{0, 0, 1}};
    const double z = 2 * mfq_random_uniform(random) - 1, r = sqrt(1 - z * z);
    const double angle = 2 * MFQ_PI * mfq_random_uniform(random);
    return (mfq_xyz){{r * cos(angle), r * sin(angle), z}};
}

static mfq_xyz in_frame(const mfq_frame *axes, double length, mfq_xyz ray)
{
    mfq_xyz sum = {{0}};
    for (int k = 0; k < 3; k++)
        sum = point_step(sum, length * ray.x[k], axes->axis[k]);
    return sum;
}

/* Adds the surfel nearest to x, if there is room for it. */
static bool settle(mfq_placer *placer, mfq_xyz x, double separation)
{
    mfq_surfel surfel;
    if (!placer->shape->kind->project(placer->shape, x, separation, &surfel) ||
        !mfq_placer_has_room(placer, surfel, separation))
        return false;
    mfq_placer_add_surfel(placer, surfel);
    return !placer->status;
}

typedef struct surface_front {
    star ring;
    int64_t next; /* the first node that has not yet proposed */
} surface_front;

static void advance_on_surface(mfq_placer *placer, surface_front *front)
{
    neighbourhood near;
    near.on_surface = true;
    for (; front->next < placer->nodes.points.count && !placer->status; front->next++) {
        const mfq_xyz parent = placer->nodes.points.items[front->next];
        const double separation = surface_separation * mfq_placer_spacing(placer, parent);
        const double step = surface_stretch * separation;
        gather(&near, placer, front->next, step + separation);
        const mfq_frame axes = random_frame(&placer->random, near.parent.normal);
        for (int i = 0; i < front->ring.count; i++) {
            const mfq_xyz offset = in_frame(&axes, step, front->ring.ray[i]);
            const int64_t child = placer->nodes.points.count;
            if (!is_crowded(&near, offset, separation) &&
                settle(placer, point_step(parent, 1, offset), separation))
                admit(&near, child, placer->nodes.points.items[child]);
        }
    }
}

/* Starts a front on each part of the surface that none has reached. */
static void sprout(mfq_placer *placer, void *context, mfq_surfel rough)
{
    const double separation = surface_separation * mfq_placer_spacing(placer, rough.at);
    if (mfq_placer_has_room(placer, rough, separation) && settle(placer, rough.at, separation))
        advance_on_surface(placer, context);
}

void mfq_front_boundary(mfq_placer *placer)
{
    const mfq_shape *shape = placer->shape;
    shape->kind->lay_chains(shape, placer);
    if (shape->dim == 2)
        return;
    surface_front front = {make_star(2), 0};
    advance_on_surface(placer, &front);
    shape->kind->visit_seeds(shape, placer, sprout, &front);
}

static bool stop(void *context, int64_t index, mfq_xyz at)
{
    (void)context, (void)index, (void)at;
    return false;
}

static void propose_inside(mfq_placer *placer, const star *rays, int64_t index)
{
    const mfq_shape *shape = placer->shape;
    const mfq_xyz parent = placer->nodes.points.items[index];
    const double spacing = mfq_placer_spacing(placer, parent);
    const double step =
        (shape->dim == 2 ? interior_separation_2d : interior_separation_3d) * spacing;
    const double separation = (1 - proposal_slack) * step;
    const double from_inside = index < placer->normals.count ? INFINITY : step;
    neighbourhood near;
    near.on_surface = false;
    gather(&near, placer, index, step + separation);
    const mfq_frame axes = random_frame(&placer->random, random_pole(&placer->random, shape->dim));
    for (int i = 0; i < rays->count; i++) {
        const mfq_xyz offset = in_frame(&axes, step, rays->ray[i]);
        const mfq_xyz x = point_step(parent, 1, offset);
        if (point_dot(offset, near.parent.normal) > 0 || is_crowded(&near, offset, separation))
            continue;
        if (near.overflowed && !mfq_kdforest_visit(&placer->nodes, x, separation, stop, NULL))
            continue;
        if (shape->kind->holds(shape, x, front_depth * spacing, from_inside)) {
            mfq_placer_add(placer, x);
            admit(&near, 0, x);
        }
    }
}

void mfq_front_interior(mfq_placer *placer)
{
    const star rays = make_star(placer->shape->dim);
    for (int64_t i = 0; i < placer->nodes.points.count && !placer->status; i++)
        propose_inside(placer, &rays, i);
}
