#include "shape/placer.h"

#include "base/fail.h"
#include "base/machine.h"
#include "base/sized.h"
#include "shape/halton.h"
#include "shape/tuning.h"

#include <string.h>

static const int64_t default_max_nodes = 50000000;
static const double bytes_per_node = 100;        /* while they are made */
static const int64_t most_nodes = INT32_MAX / 2; /* that a node set holds */

enum {
    STEPS_PER_REPORT = 1 << 14, /* a few hundredths of a second */
    CENSUS_SAMPLES = 512        /* enough for the order of magnitude of the number of nodes */
};

static mfq_status read_options(const mfq_node_options *given, mfq_node_options *options)
{
    const mfq_status status = mfq_copy_in("options", MFQ_NODE_OPTIONS, given, options);
    if (status)
        return status;
    if ((unsigned)options->kind > MFQ_NODES_RANDOM || (unsigned)options->cover > MFQ_COVER_BOUNDARY)
        return mfq_fail(MFQ_INVALID_ARGUMENT,
                        "kind is %d and cover is %d; use an MFQ_NODES_ and an MFQ_COVER_ value",
                        (int)options->kind, (int)options->cover);
    if (!(options->spacing >= 0) || isinf(options->spacing))
        return mfq_fail(MFQ_INVALID_ARGUMENT, "the spacing is %g; it must be positive and finite",
                        options->spacing);
    if (options->spacing > 0 && options->spacing_function)
        return mfq_fail(MFQ_INVALID_ARGUMENT,
                        "both spacing and spacing_function are set; give only one");
    if (options->max_nodes < 0)
        return mfq_fail(MFQ_INVALID_ARGUMENT, "max_nodes is %" PRId64 "; it must not be negative",
                        options->max_nodes);
    options->max_nodes =
        options->max_nodes ? mfq_min(options->max_nodes, most_nodes) : default_max_nodes;
    return MFQ_OK;
}

void mfq_placer_start(mfq_placer *placer, const mfq_shape *shape, const mfq_node_options *options)
{
    *placer = (mfq_placer){.shape = shape, .options = MFQ_NODE_OPTIONS_INIT, .expected = 1};
    placer->status = read_options(options, &placer->options);
    placer->random.state = placer->options.seed;
    placer->nodes.dim = placer->details.dim = shape->dim;
    /* Closer nodes would keep too few digits of their offsets. */
    placer->finest = long_rounding * bounds_reach(&shape->bounds);
}

/* The integral of h^-dim over the shape, by quasi-Monte Carlo. No sample counts for more than the
 * limit's worth divided by four, so that a few in a small refined region cannot refuse the job. */
static double expected_interior(mfq_placer *placer)
{
    const mfq_shape *shape = placer->shape;
    const double share = bounds_volume(shape->dim, &shape->bounds) / CENSUS_SAMPLES;
    const double cap =
        placer->options.spacing_function ? (double)placer->options.max_nodes / 4 : INFINITY;
    double count = 0;
    for (int i = 1; i <= CENSUS_SAMPLES; i++) {
        const mfq_xyz x = bounds_point(&shape->bounds, mfq_halton(i));
        if (shape->kind->holds(shape, x, 0, INFINITY))
            count += fmin(cap, share / mfq_power(mfq_placer_spacing(placer, x), shape->dim));
    }
    return count;
}

void mfq_placer_check_spacing(mfq_placer *placer, bool with_interior)
{
    const mfq_node_options *options = &placer->options;
    if (options->spacing == 0 && !options->spacing_function)
        mfq_placer_fail(placer, mfq_fail(MFQ_INVALID_ARGUMENT,
                                         "no spacing is given; set spacing or spacing_function"));
    if (options->spacing_function && options->kind != MFQ_NODES_FRONT)
        mfq_placer_fail(placer, mfq_fail(MFQ_UNSUPPORTED,
                                         "grid, Halton and random nodes have one spacing; use the "
                                         "advancing front for a spacing that varies"));
    if (placer->status)
        return;
    /* Of all shapes of one volume, the ball has the least boundary. */
    const int dim = placer->shape->dim;
    const double interior = expected_interior(placer);
    double boundary = mfq_sphere_area(dim) * pow(interior / mfq_ball_volume(dim), 1 - 1.0 / dim);
    if (options->spacing > 0)
        boundary =
            fmax(boundary, placer->shape->boundary_measure / mfq_power(options->spacing, dim - 1));
    placer->expected = fmax(1, with_interior ? interior + boundary / 2 : boundary);
    if (placer->expected > 2.0 * (double)options->max_nodes)
        mfq_placer_fail(placer, mfq_fail(MFQ_MEMORY_LIMIT,
                                         "this spacing would give about %.1e nodes, and the limit "
                                         "is %" PRId64 "; the shape is %.3g across, so choose a "
                                         "larger spacing",
                                         placer->expected, options->max_nodes,
                                         bounds_diameter(&placer->shape->bounds)));
    const double room = placer->expected > unchecked_nodes ? mfq_available_memory() : INFINITY;
    if (!placer->status && placer->expected * bytes_per_node > room)
        mfq_placer_fail(placer,
                        mfq_fail(MFQ_MEMORY_LIMIT,
                                 "this spacing would give about %.1e nodes, and the %.0f "
                                 "MiB that are free hold %.1e; choose a larger spacing",
                                 placer->expected, room / (1 << 20), room / bytes_per_node));
}

mfq_status mfq_placer_finish(const mfq_placer *placer, int64_t extra, const double *y,
                             mfq_nodes **out)
{
    if (placer->status)
        return placer->status;
    const int dim = placer->shape->dim;
    const int64_t nz = placer->normals.count, count = placer->nodes.points.count;
    if (nz == 0)
        return mfq_fail(MFQ_INVALID_SHAPE,
                        "no point of the boundary was found: the shape is empty, or smaller than "
                        "the spacing; a level set must be negative inside and positive outside");
    double *points = mfq_alloc((count + extra + nz) * dim, sizeof *points);
    if (!points)
        return mfq_out_of_memory("collecting the nodes");
    double *normals = points + (count + extra) * dim;
    const size_t point_size = (size_t)dim * sizeof *points;
    for (int64_t i = 0; i < count; i++)
        memcpy(points + i * dim, placer->nodes.points.items[i].x, point_size);
    if (extra > 0)
        memcpy(points + count * dim, y, (size_t)extra * point_size);
    for (int64_t i = 0; i < nz * dim; i++) /* adding 0 turns -0 into 0 */
        normals[i] = placer->normals.items[i / dim].x[i % dim] + 0.0;

    const mfq_node_cover cover = placer->options.cover;
    const int64_t first = cover == MFQ_COVER_CLOSED ? 0
                          : cover == MFQ_COVER_OPEN ? nz
                                                    : count + extra;
    const mfq_status status = mfq_nodes_create(dim, count + extra - first, points + first * dim, nz,
                                               points, normals, out);
    mfq_free(points);
    return status;
}

void mfq_placer_release(mfq_placer *placer)
{
    mfq_kdforest_release(&placer->nodes);
    mfq_kdforest_release(&placer->details);
    MFQ_FREE_ALL(placer->normals.items, placer->detail_spacings.items);
}

typedef struct refinement {
    const double *detail_spacings;
    mfq_xyz at;
    double spacing;
} refinement;

static bool refine(void *context, int64_t index, mfq_xyz at)
{
    refinement *r = context;
    r->spacing =
        fmin(r->spacing, r->detail_spacings[index] + detail_grading * point_distance(at, r->at));
    return true;
}

static double ask_spacing(mfq_placer *placer, mfq_xyz x)
{
    const mfq_node_options *options = &placer->options;
    if (placer->status)
        return INFINITY;
    if (placer->steps++ % STEPS_PER_REPORT == 0 && options->progress &&
        options->progress(options->progress_context, "placing nodes",
                          fmin(1, (double)placer->nodes.points.count / placer->expected)))
        placer->status = mfq_fail(MFQ_CANCELLED, "cancelled while placing nodes");
    const double asked = options->spacing_function
                             ? options->spacing_function(options->spacing_context, x.x)
                             : options->spacing;
    refinement found = {placer->detail_spacings.items, x, asked};
    if (placer->details.points.count > 0 && isfinite(asked))
        mfq_kdforest_visit(&placer->details, x, asked / detail_grading, refine, &found);
    return found.spacing;
}

double mfq_placer_spacing(mfq_placer *placer, mfq_xyz x)
{
    const double spacing = ask_spacing(placer, x);
    if (spacing > placer->finest && isfinite(spacing))
        return spacing;
    mfq_placer_fail(placer,
                    mfq_fail(MFQ_INVALID_ARGUMENT,
                             "the spacing at %s is %g; it must be finite and above %.1g",
                             point_text(placer->shape->dim, x).text, spacing, placer->finest));
    return bounds_diameter(&placer->shape->bounds);
}

double mfq_placer_spacing_anywhere(mfq_placer *placer, mfq_xyz x)
{
    const double spacing = ask_spacing(placer, x);
    return spacing > placer->finest ? spacing : INFINITY;
}

void mfq_placer_add(mfq_placer *placer, mfq_xyz x)
{
    if (placer->nodes.points.count >= placer->options.max_nodes)
        mfq_placer_fail(placer, mfq_fail(MFQ_MEMORY_LIMIT,
                                         "this spacing gives more nodes than the limit of %" PRId64
                                         "; choose a larger spacing",
                                         placer->options.max_nodes));
    if (!placer->status && !mfq_kdforest_add(&placer->nodes, x))
        placer->status = mfq_out_of_memory("placing nodes");
}

void mfq_placer_add_surfel(mfq_placer *placer, mfq_surfel surfel)
{
    if (!placer->status && !mfq_list_push(placer->normals, surfel.normal))
        placer->status = mfq_out_of_memory("placing nodes");
    mfq_placer_add(placer, surfel.at);
}

typedef struct newcomer {
    const mfq_xyz *normals;
    mfq_xyz normal;
} newcomer;

static bool is_on_other_side(void *context, int64_t index, mfq_xyz at)
{
    (void)at;
    const newcomer *surfel = context;
    return mfq_are_other_sides(surfel->normals[index], surfel->normal);
}

bool mfq_placer_has_room(const mfq_placer *placer, mfq_surfel surfel, double radius)
{
    newcomer asking = {placer->normals.items, surfel.normal};
    return mfq_kdforest_visit(&placer->nodes, surfel.at, radius, is_on_other_side, &asking);
}
