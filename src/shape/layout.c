#include "shape/layout.h"

#include "base/fail.h"
#include "base/machine.h"
#include "base/sized.h"
#include "shape/halton.h"

#include <string.h>

static const int64_t default_max_nodes = 50000000;
static const double bytes_per_node = 100;        /* while they are made */
static const double few_nodes = 10000;           /* not worth asking the system about */
static const int64_t most_nodes = INT32_MAX / 2; /* that a node set holds */

/* Nodes closer than this share of their coordinates would keep too few digits of their offsets. */
static const double resolution = 1e-12;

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

void mfq_layout_start(mfq_layout *layout, const mfq_shape *shape, const mfq_node_options *options)
{
    *layout = (mfq_layout){.shape = shape, .options = MFQ_NODE_OPTIONS_INIT, .expected = 1};
    layout->status = read_options(options, &layout->options);
    layout->random.state = layout->options.seed;
    layout->crowd.dim = layout->details.dim = shape->dim;
    layout->finest =
        resolution * fmax(point_norm(shape->bounds.lower), point_norm(shape->bounds.upper));
}

/* The integral of h^-dim over the shape, by quasi-Monte Carlo. No sample counts for more than the
 * limit's worth divided by four, so that a few in a small refined spot cannot refuse the job. */
static double expected_interior(mfq_layout *layout)
{
    const mfq_shape *shape = layout->shape;
    const double share = bounds_volume(shape->dim, &shape->bounds) / CENSUS_SAMPLES;
    const double cap =
        layout->options.spacing_function ? (double)layout->options.max_nodes / 4 : INFINITY;
    double count = 0;
    for (int i = 1; i <= CENSUS_SAMPLES; i++) {
        const mfq_xyz x = bounds_point(&shape->bounds, mfq_halton(i));
        if (shape->kind->holds(shape, x, 0, INFINITY))
            count += fmin(cap, share / mfq_power(mfq_layout_spacing(layout, x), shape->dim));
    }
    return count;
}

void mfq_layout_check_spacing(mfq_layout *layout, bool with_interior)
{
    const mfq_node_options *options = &layout->options;
    if (options->spacing == 0 && !options->spacing_function)
        mfq_layout_fail(layout, mfq_fail(MFQ_INVALID_ARGUMENT,
                                         "no spacing is given; set spacing or spacing_function"));
    if (options->spacing_function && options->kind != MFQ_NODES_FRONT)
        mfq_layout_fail(layout, mfq_fail(MFQ_UNSUPPORTED,
                                         "grid, Halton and random nodes have one spacing; use the "
                                         "advancing front for a spacing that varies"));
    if (layout->status)
        return;
    /* Of all shapes of one volume, the ball has the least boundary. */
    const int dim = layout->shape->dim;
    const double interior = expected_interior(layout);
    double boundary = mfq_sphere_area(dim) * pow(interior / mfq_ball_volume(dim), 1 - 1.0 / dim);
    if (options->spacing > 0)
        boundary =
            fmax(boundary, layout->shape->boundary_measure / mfq_power(options->spacing, dim - 1));
    layout->expected = fmax(1, with_interior ? interior + boundary / 2 : boundary);
    if (layout->expected > 2.0 * (double)options->max_nodes)
        mfq_layout_fail(layout, mfq_fail(MFQ_MEMORY_LIMIT,
                                         "this spacing would give about %.1e nodes, and the limit "
                                         "is %" PRId64 "; the shape is %.3g across, so choose a "
                                         "larger spacing",
                                         layout->expected, options->max_nodes,
                                         bounds_diameter(&layout->shape->bounds)));
    const double room = layout->expected > few_nodes ? mfq_available_memory() : INFINITY;
    if (!layout->status && layout->expected * bytes_per_node > room)
        mfq_layout_fail(layout,
                        mfq_fail(MFQ_MEMORY_LIMIT,
                                 "this spacing would give about %.1e nodes, and the %.0f "
                                 "MiB that are free hold %.1e; choose a larger spacing",
                                 layout->expected, room / (1 << 20), room / bytes_per_node));
}

mfq_status mfq_layout_finish(const mfq_layout *layout, int64_t extra, const double *y,
                             mfq_nodes **out)
{
    if (layout->status)
        return layout->status;
    const int dim = layout->shape->dim;
    const int64_t nz = layout->normals.count, count = layout->crowd.points.count;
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
        memcpy(points + i * dim, layout->crowd.points.items[i].x, point_size);
    if (extra > 0)
        memcpy(points + count * dim, y, (size_t)extra * point_size);
    for (int64_t i = 0; i < nz * dim; i++) /* adding 0 turns -0 into 0 */
        normals[i] = layout->normals.items[i / dim].x[i % dim] + 0.0;

    const mfq_node_cover cover = layout->options.cover;
    const int64_t first = cover == MFQ_COVER_CLOSED ? 0
                          : cover == MFQ_COVER_OPEN ? nz
                                                    : count + extra;
    const mfq_status status = mfq_nodes_create(dim, count + extra - first, points + first * dim, nz,
                                               points, normals, out);
    mfq_free(points);
    return status;
}

void mfq_layout_release(mfq_layout *layout)
{
    mfq_crowd_release(&layout->crowd);
    mfq_crowd_release(&layout->details);
    MFQ_FREE_ALL(layout->normals.items, layout->detail_spacings.items);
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
        fmin(r->spacing, r->detail_spacings[index] + MFQ_GRADING * point_distance(at, r->at));
    return true;
}

static double ask_spacing(mfq_layout *layout, mfq_xyz x)
{
    const mfq_node_options *options = &layout->options;
    if (layout->status)
        return INFINITY;
    if (layout->steps++ % STEPS_PER_REPORT == 0 && options->progress &&
        options->progress(options->progress_context, "placing nodes",
                          fmin(1, (double)layout->crowd.points.count / layout->expected)))
        layout->status = mfq_fail(MFQ_CANCELLED, "cancelled while placing nodes");
    const double asked = options->spacing_function
                             ? options->spacing_function(options->spacing_context, x.x)
                             : options->spacing;
    refinement found = {layout->detail_spacings.items, x, asked};
    if (layout->details.points.count > 0 && isfinite(asked))
        mfq_crowd_visit(&layout->details, x, asked / MFQ_GRADING, refine, &found);
    return found.spacing;
}

double mfq_layout_spacing(mfq_layout *layout, mfq_xyz x)
{
    const double spacing = ask_spacing(layout, x);
    if (spacing > layout->finest && isfinite(spacing))
        return spacing;
    mfq_layout_fail(layout,
                    mfq_fail(MFQ_INVALID_ARGUMENT,
                             "the spacing at %s is %g; it must be finite and above %.1g",
                             point_text(layout->shape->dim, x).text, spacing, layout->finest));
    return bounds_diameter(&layout->shape->bounds);
}

double mfq_layout_spacing_anywhere(mfq_layout *layout, mfq_xyz x)
{
    const double spacing = ask_spacing(layout, x);
    return spacing > layout->finest ? spacing : INFINITY;
}

void mfq_layout_add(mfq_layout *layout, mfq_xyz x)
{
    if (layout->crowd.points.count >= layout->options.max_nodes)
        mfq_layout_fail(layout, mfq_fail(MFQ_MEMORY_LIMIT,
                                         "this spacing gives more nodes than the limit of %" PRId64
                                         "; choose a larger spacing",
                                         layout->options.max_nodes));
    if (!layout->status && !mfq_crowd_add(&layout->crowd, x))
        layout->status = mfq_out_of_memory("placing nodes");
}

void mfq_layout_add_spot(mfq_layout *layout, mfq_spot spot)
{
    if (!layout->status && !mfq_list_push(layout->normals, spot.normal))
        layout->status = mfq_out_of_memory("placing nodes");
    mfq_layout_add(layout, spot.at);
}

typedef struct newcomer {
    const mfq_xyz *normals;
    mfq_xyz normal;
} newcomer;

static bool is_on_other_side(void *context, int64_t index, mfq_xyz at)
{
    (void)at;
    const newcomer *spot = context;
    return mfq_are_other_sides(spot->normals[index], spot->normal);
}

bool mfq_layout_has_room(const mfq_layout *layout, mfq_spot spot, double radius)
{
    newcomer asking = {layout->normals.items, spot.normal};
    return mfq_crowd_visit(&layout->crowd, spot.at, radius, is_on_other_side, &asking);
}
