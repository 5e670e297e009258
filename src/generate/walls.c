/* A wall that is thinner than two spacings leaves the front no room. Its two sides alone would give
 * a rule of second order across it; a layer of nodes midway gives one of fourth order. */
#include "generate/generators.h"
#include "generate/tuning.h"
#include "shape/facets.h"

enum { WADING_STEPS = 4, HALVINGS = 10 };

typedef struct wall_ray {
    mfq_xyz normal;
    double least, thickness;
} wall_ray;

static void note_far_side(void *context, const mfq_facet *facet, double t)
{
    wall_ray *wall = context;
    if (t > wall->least && point_dot(facet->normal, wall->normal) < far_side_cosine)
        wall->thickness = fmin(wall->thickness, t);
}

static bool holds_behind(const mfq_shape *shape, mfq_surfel surfel, double depth)
{
    return shape->kind->holds(shape, point_step(surfel.at, -depth, surfel.normal), 0, INFINITY);
}

/* Steps inward until the shape ends, and bisects the last step. */
static double wade(const mfq_shape *shape, mfq_surfel from, double reach)
{
    double inside = 0, step = reach / WADING_STEPS;
    for (int steps = 1; holds_behind(shape, from, inside + step); steps++) {
        if (steps == WADING_STEPS)
            return INFINITY;
        inside += step;
    }
    for (int i = 0; i < HALVINGS; i++) {
        step /= 2;
        inside += holds_behind(shape, from, inside + step) ? step : 0;
    }
    return inside > 0 ? inside : INFINITY;
}

/* INFINITY where there is no thin wall. */
static double thickness_behind(const mfq_shape *shape, mfq_surfel from, double spacing)
{
    if (!mfq_has_facet_rule(shape))
        return spacing * fewest_across < bounds_diameter(&shape->bounds)
                   ? wade(shape, from, thickest_wall * spacing)
                   : INFINITY;
    wall_ray wall = {from.normal, thinnest_wall * spacing, INFINITY};
    mfq_facets_cast(shape->facets, from.at, point_times(-1, from.normal), thickest_wall * spacing,
                    note_far_side, &wall);
    return wall.thickness;
}

static bool is_on_boundary(void *context, int64_t index, mfq_xyz at)
{
    (void)at;
    return index < ((const mfq_placer *)context)->normals.count;
}

void mfq_fill_walls(mfq_placer *placer)
{
    const mfq_shape *shape = placer->shape;
    for (int64_t j = 0; j < placer->normals.count && !placer->status; j++) {
        const mfq_surfel from = {placer->nodes.points.items[j], placer->normals.items[j]};
        const double spacing = mfq_placer_spacing(placer, from.at);
        const double thickness = thickness_behind(shape, from, spacing);
        if (isinf(thickness))
            continue;
        const mfq_xyz middle = point_step(from.at, -thickness / 2, from.normal);
        if (mfq_kdforest_visit(&placer->nodes, middle, surface_separation * spacing, is_on_boundary,
                               placer) &&
            shape->kind->holds(shape, middle, middle_depth * thickness, INFINITY))
            mfq_placer_add(placer, middle);
    }
}
