/* Rejection sampling: points fill a box around the shape at the density h^-dim. Those near the
 * boundary are projected on it and thinned, and those well inside are kept. */
#include "generate/generators.h"

#include "base/fail.h"
#include "generate/tuning.h"
#include "shape/halton.h"

typedef struct sampler {
    mfq_node_kind kind;
    int dim;
    mfq_bounds box; /* a whole number of spacings along each axis */
    int64_t cells[3], count;
    mfq_random random;
    int64_t halton_start;
} sampler;

/* The same seed gives the same points to the passes for the boundary and for the interior. */
static sampler make_sampler(mfq_placer *placer)
{
    const int dim = placer->shape->dim;
    const double spacing = placer->options.spacing;
    sampler points = {.kind = placer->options.kind,
                      .dim = dim,
                      .box = bounds_widened(dim, placer->shape->bounds, tube_radius * spacing),
                      .cells = {1, 1, 1},
                      .random = {~placer->options.seed}};
    const double count = bounds_volume(dim, &points.box) / mfq_power(spacing, dim);
    if (!(count <= samples_per_node * (double)placer->options.max_nodes)) {
        mfq_placer_fail(placer, mfq_fail(MFQ_MEMORY_LIMIT,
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

static void project_and_thin(mfq_placer *placer, mfq_xyz x)
{
    const mfq_shape *shape = placer->shape;
    const double spacing = mfq_placer_spacing(placer, x);
    mfq_surfel surfel;
    if (shape->kind->project(shape, x, tube_radius * spacing, &surfel) &&
        mfq_placer_has_room(placer, surfel,
                            (shape->dim == 2 ? sampled_separation_2d : sampled_separation_3d) *
                                spacing))
        mfq_placer_add_surfel(placer, surfel);
}

/* Few samples project into a narrow gap or a small hole, and random ones leave bare stretches. */
static void fill_gap(mfq_placer *placer, void *context, mfq_surfel rough)
{
    (void)context;
    if (mfq_placer_has_room(placer, rough, placer->options.spacing))
        project_and_thin(placer, rough.at);
}

void mfq_sample_boundary(mfq_placer *placer)
{
    sampler points = make_sampler(placer);
    placer->shape->kind->lay_chains(placer->shape, placer);
    for (int64_t i = 0; i < points.count && !placer->status; i++)
        project_and_thin(placer, sample(&points, i));
    placer->shape->kind->visit_seeds(placer->shape, placer, fill_gap, NULL);
}

void mfq_sample_interior(mfq_placer *placer)
{
    const mfq_shape *shape = placer->shape;
    sampler points = make_sampler(placer);
    for (int64_t i = 0; i < points.count && !placer->status; i++) {
        const mfq_xyz x = sample(&points, i);
        if (shape->kind->holds(shape, x, sampled_depth * mfq_placer_spacing(placer, x), INFINITY))
            mfq_placer_add(placer, x);
    }
}
