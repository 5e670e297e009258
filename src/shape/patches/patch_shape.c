#include "shape/patches/patches.h"

#include "base/fail.h"
#include "shape/calculus.h"
#include "shape/chain.h"
#include "shape/mend/tuning.h"
#include "shape/tuning.h"

/* A line of constant parameter. */
typedef struct patch_line {
    const mfq_patches *patches;
    int64_t patch;
    double u[2];
    int axis; /* the parameter that varies */
} patch_line;

static mfq_xyz along_line(const void *context, double t)
{
    const patch_line *line = context;
    return mfq_patch_point(line->patches, line->patch, line->axis ? line->u[0] : t,
                           line->axis ? t : line->u[1]);
}

/* A tangent that is as short as single precision can tell, as at a pole, gives no normal. */
static bool surfel_at(const mfq_patches *self, int64_t patch, const double *u, mfq_surfel *surfel)
{
    const double shortest = sides_touch * bounds_diameter(&self->shape.bounds);
    mfq_xyz tangent[2] = {{{0}}, {{0, 0, 1}}}; /* a curve is a wall along z */
    for (int axis = 0; axis < (self->shape.dim == 2 ? 1 : 2); axis++) {
        const patch_line line = {self, patch, {u[0], u[1]}, axis};
        if (!mfq_derivative(along_line, &line, u[axis], 0, 1, patch_step, 0, tangent + axis) ||
            !(point_norm(tangent[axis]) > shortest))
            return false;
    }
    const mfq_xyz normal = point_cross(point_unit(tangent[0]), point_unit(tangent[1]));
    *surfel = (mfq_surfel){mfq_patch_point(self, patch, u[0], u[1]),
                           point_times(self->sign[patch], point_unit(normal))};
    return point_norm(normal) > sides_touch;
}

static bool surfel_over(const mfq_shape *shape, int64_t facet, mfq_xyz share, mfq_surfel *surfel)
{
    const mfq_patches *self = (const mfq_patches *)shape;
    double u[2];
    mfq_patches_parameters(self, facet, share.x, u);
    return surfel_at(self, shape->facets->facet[facet].sheet, u, surfel);
}

static mfq_xyz point_over(const mfq_shape *shape, int64_t facet, mfq_xyz share)
{
    const mfq_patches *self = (const mfq_patches *)shape;
    double u[2];
    mfq_patches_parameters(self, facet, share.x, u);
    return mfq_patch_point(self, shape->facets->facet[facet].sheet, u[0], u[1]);
}

typedef struct border {
    const mfq_patches *patches;
    int64_t patch;
    int side, links;
} border;

static int locate(const void *context, int64_t link, double t, mfq_surfel *surfels)
{
    const border *line = context;
    double u[2];
    mfq_border_parameters(line->side, fmin(1, ((double)link + t) / line->links), u);
    return surfel_at(line->patches, line->patch, u, surfels);
}

static bool closes_smoothly(const border *line)
{
    mfq_surfel first, last;
    return locate(line, 0, 0, &first) && locate(line, line->links - 1, 1, &last) &&
           point_distance(first.at, last.at) <
               sides_touch * bounds_diameter(&line->patches->shape.bounds) &&
           point_dot(first.normal, last.normal) > 1 - long_rounding;
}

static void lay_border(const border *line, mfq_placer *placer)
{
    mfq_xyz *vertex = mfq_alloc(line->links + 1, sizeof *vertex);
    if (!vertex) {
        mfq_placer_fail(placer, mfq_out_of_memory("placing nodes"));
        return;
    }
    for (int i = 0; i <= line->links; i++) {
        double u[2];
        mfq_border_parameters(line->side, (double)i / line->links, u);
        vertex[i] = mfq_patch_point(line->patches, line->patch, u[0], u[1]);
    }
    /* In 3D a loop starts at its seam, so that the patches on both sides agree on its nodes. */
    const mfq_chain chain = {.links = line->links,
                             .vertex = vertex,
                             .closed = line->patches->shape.dim == 2 && closes_smoothly(line),
                             .locate = locate,
                             .context = line};
    mfq_lay_chain(placer, &chain);
    mfq_free(vertex);
}

static void lay_borders(const mfq_shape *shape, mfq_placer *placer)
{
    const mfq_patches *self = (const mfq_patches *)shape;
    for (int64_t patch = 0; patch < self->count && !placer->status; patch++)
        for (int side = 0; side < (shape->dim == 2 ? 1 : 4); side++)
            lay_border(&(border){self, patch, side, self->grid[patch].cells[side % 2]}, placer);
}

static void release(mfq_shape *shape)
{
    MFQ_FREE_ALL(((mfq_patches *)shape)->grid, ((mfq_patches *)shape)->sign);
}

static const mfq_shape_kind patches_kind = {
    mfq_curved_holds,   mfq_curved_project,      lay_borders, mfq_visit_facet_seeds, surfel_over,
    .release = release, .point_over = point_over};

mfq_status mfq_shape_patches(int dim, int64_t count, mfq_patch_map map, void *context,
                             mfq_shape **out)
{
    if (dim < 2 || dim > 3)
        return mfq_fail(MFQ_INVALID_ARGUMENT, "the dimension is %d; it must be 2 or 3", dim);
    if (count < 1 || !map || !out)
        return mfq_fail(MFQ_INVALID_ARGUMENT,
                        "a shape needs at least one curve or patch, and map and out must not be "
                        "NULL");
    mfq_patches *self = (mfq_patches *)mfq_shape_alloc(&patches_kind, dim, sizeof *self);
    if (!self)
        return MFQ_OUT_OF_MEMORY;
    self->count = count;
    self->map = map;
    self->context = context;
    mfq_status status = mfq_patches_tessellate(self);
    if (!status)
        status = mfq_patches_check_closed(self);
    return mfq_shape_deliver(&self->shape, status, out);
}
