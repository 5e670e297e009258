/* Rejection sampling: points fill a box around the shape at the density h^-dim. Those near the
 * boundary are projected on it and thinned, and those well inside are kept. */
#include "generate/generators.h"

#include "base/fail.h"
#include "shape/halton.h"

/* Lengths in spacings. */
static const double tube_radius = 1.5; /* within it, a point is projected */
static const double least_depth = 0.5; /* the boundary nodes stand for the layer above */
static const double separation[] = {[2] = 0.64, [3] = 0.68}; /* measured: h^(dim-1) for a node */

/* Per node of the limit. A shape that fills less of its box is a job for the advancing front. */
static const double most_samples = 100;

typedef struct sampler {
    mfq_node_kind kind;
    int dim;
    mfq_bounds box; /* a whole number of spacings along each axis */
    int64_t cells[3], count;
    mfq_random random;
    int64_t halton_start;
} sampler;

/* The same seed gives the same points to the passes for the boundary and for the interior. */
static sampler make_sampler(mfq_layout *layout)
{
    const int dim = layout->shape->dim;
    const double spacing = layout->options.spacing;
    sampler points = {.kind = layout->options.kind,
                      .dim = dim,
                      .box = bounds_widened(dim, layout->shape->bounds, tube_radius * spacing),
                      .cells = {1, 1, 1},
                      .random = {~layout->options.seed}};
    const double count = bounds_volume(dim, &points.box) / mfq_power(spacing, dim);
    if (!(count <= most_samples * (double)layout->options.max_nodes)) {
        mfq_layout_fail(layout, mfq_fail(MFQ_MEMORY_LIMIT,
                                         "this spacing needs %.1e samples of the shape's box; "
                                         "choose a larger spacing, or the advancing front",
                                         count));
        return points;
    }
    for (int k = 0; k < dim; k++) {
        points.box.lower.x[k] -= spacing * mfq_random_uniform(&points.random);
        points.cells[k] = (int64_t)ceil(bounds_extent(&points.box, k) / spacing);
        points.box.upper.x[k] = points.box.lower.x[k] + (double)points.cells[k] * spacing;
    }
    points.count = points.cells[0] * points.cells[1] * points.cells[2];
    points.halton_start = (int64_t)(mfq_random_bits(&points.random) >> 44);
    return points;
}

static mfq_xyz sample(sampler *points, int64_t index)
{
    if (points->kind == MFQ_NODES_HALTON)
        return bounds_point(&points->box, mfq_halton(points->halton_start + index));
    mfq_xyz u = {{0}};
    for (int k = 0; k < points->dim; k++) {
        u.x[k] = points->kind == MFQ_NODES_RANDOM
                     ? mfq_random_uniform(&points->random)
                     : ((double)(index % points->cells[k]) + 0.5) / (double)points->cells[k];
        index /= points->cells[k];
    }
    return bounds_point(&points->box, u);
}

static void project_and_thin(mfq_layout *layout, mfq_xyz x)
{
    const mfq_shape *shape = layout->shape;
    const double spacing = mfq_layout_spacing(layout, x);
    mfq_spot spot;
    if (shape->kind->project(shape, x, tube_radius * spacing, &spot) &&
        mfq_layout_has_room(layout, spot, separation[shape->dim] * spacing))
        mfq_layout_add_spot(layout, spot);
}

/* Few samples project into a narrow gap or a small hole, and random ones leave bare stretches. */
static void fill_gap(mfq_layout *layout, void *context, mfq_spot rough)
{
    (void)context;
    if (mfq_layout_has_room(layout, rough, layout->options.spacing))
        project_and_thin(layout, rough.at);
}

void mfq_sample_boundary(mfq_layout *layout)
{
    sampler points = make_sampler(layout);
    layout->shape->kind->lay_chains(layout->shape, layout);
    for (int64_t i = 0; i < points.count && !layout->status; i++)
        project_and_thin(layout, sample(&points, i));
    layout->shape->kind->visit_seeds(layout->shape, layout, fill_gap, NULL);
}

void mfq_sample_interior(mfq_layout *layout)
{
    const mfq_shape *shape = layout->shape;
    sampler points = make_sampler(layout);
    for (int64_t i = 0; i < points.count && !layout->status; i++) {
        const mfq_xyz x = sample(&points, i);
        if (shape->kind->holds(shape, x, least_depth * mfq_layout_spacing(layout, x), INFINITY))
            mfq_layout_add(layout, x);
    }
}
