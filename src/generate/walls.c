/* A wall that is thinner than two spacings leaves the front no room. Its two sides alone would give
 * a rule of second order across it; a layer of nodes midway gives one of fourth order. */
#include "generate/generators.h"
#include "shape/facets.h"

/* Lengths in spacings. */
static const double thickest_wall = 2;
static const double thinnest_wall = 1e-4; /* a facet that is nearer may be the node's own */
static const double layer_separation = 0.88;

/* A share of the wall's thickness. From a node on an edge, the way across runs along a facet. */
static const double least_depth = 0.3;

typedef struct sounding {
    mfq_xyz normal;
    double least, thickness;
} sounding;

static void note_far_side(void *context, const mfq_facet *facet, double t)
{
    sounding *wall = context;
    if (t > wall->least && mfq_normals_oppose(facet->normal, wall->normal))
        wall->thickness = fmin(wall->thickness, t);
}

static bool is_on_boundary(void *context, int64_t index, mfq_xyz at)
{
    (void)at;
    return index < ((const mfq_layout *)context)->normals.count;
}

void mfq_fill_walls(mfq_layout *layout)
{
    const mfq_shape *shape = layout->shape;
    for (int64_t j = 0; j < layout->normals.count && !layout->status; j++) {
        const mfq_xyz from = layout->crowd.points.items[j];
        const double spacing = mfq_layout_spacing(layout, from);
        sounding wall = {layout->normals.items[j], thinnest_wall * spacing, INFINITY};
        mfq_facets_cast(shape->facets, from, point_times(-1, wall.normal), thickest_wall * spacing,
                        note_far_side, &wall);
        if (isinf(wall.thickness))
            continue;
        const mfq_xyz middle = point_step(from, -wall.thickness / 2, wall.normal);
        if (mfq_crowd_visit(&layout->crowd, middle, layer_separation * spacing, is_on_boundary,
                            layout) &&
            shape->kind->holds(shape, middle, least_depth * wall.thickness, INFINITY))
            mfq_layout_add(layout, middle);
    }
}
