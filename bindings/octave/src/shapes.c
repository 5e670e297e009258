/* A shape from its description: a cell array of its kind and that kind's arguments. It is made anew
 * in each call, so no handle outlives one. */
#include "gateway.h"

#include <limits.h>
#include <string.h>

static mfq_status builtin(struct call *call, const mxArray *given)
{
    return mfq_shape_builtin(read_text(call, "the name", mxGetCell(given, 1)), &call->shape);
}

static mfq_status file(struct call *call, const mxArray *given)
{
    return mfq_shape_read(read_text(call, "the path", mxGetCell(given, 1)), &call->shape);
}

static mfq_status polygon(struct call *call, const mxArray *given)
{
    const int64_t rings = (int64_t)mxGetNumberOfElements(given) - 1;
    int64_t *sizes = mxCalloc(rings, sizeof *sizes);
    double *vertices = NULL;
    for (int64_t r = 0, used = 0; r < rings; used += 2 * sizes[r++]) {
        const struct points ring = read_points(call, "a ring", mxGetCell(given, r + 1), 2);
        if (ring.count == 0)
            refuse(call, "a ring is empty");
        sizes[r] = ring.count;
        vertices = mxRealloc(vertices, (used + 2 * ring.count) * sizeof *vertices);
        memcpy(vertices + used, ring.x, 2 * ring.count * sizeof *vertices);
    }
    return mfq_shape_polygon(rings, sizes, vertices, &call->shape);
}

static mfq_status mesh(struct call *call, const mxArray *given)
{
    const struct points vertices = read_points(call, "vertices", mxGetCell(given, 1), 3);
    const mxArray *triangles = read_reals(call, "triangles", mxGetCell(given, 2));
    const size_t count = mxGetM(triangles);
    if (count > 0 && mxGetN(triangles) != 3)
        refuse(call, "triangles is %zu-by-%zu; it must be n-by-3", count, mxGetN(triangles));
    int64_t *numbers = mxCalloc(3 * count + 1, sizeof *numbers);
    read_from_one(call, "triangles", triangles, vertices.count, numbers);
    return mfq_shape_mesh(vertices.count, vertices.x, (int64_t)count, numbers, &call->shape);
}

static mfq_status cells(struct call *call, const mxArray *given)
{
    const mfq_mesh whole = read_mesh(call, mxGetCell(given, 1));
    return mfq_shape_from_mesh(&whole, &call->shape);
}

static mfq_status level_set(struct call *call, const mxArray *given)
{
    int64_t dim, upper_dim;
    const double *lower = read_vector(call, "lower", mxGetCell(given, 2), &dim);
    const double *upper = read_vector(call, "upper", mxGetCell(given, 3), &upper_dim);
    if (dim != upper_dim || dim < 2 || dim > 3)
        refuse(call, "lower and upper must both have 2 coordinates, or both 3");
    call->outline =
        (struct function){call, read_handle(call, "phi", mxGetCell(given, 1)), (int)dim};
    return mfq_shape_level_set((int)dim, evaluate, &call->outline, lower, upper, &call->shape);
}

static mfq_status patches(struct call *call, const mxArray *given)
{
    const int dim = (int)read_whole(call, "dim", mxGetCell(given, 2), 2, 3);
    const int64_t count = (int64_t)read_whole(call, "count", mxGetCell(given, 3), 1, INT_MAX);
    call->outline = (struct function){call, read_handle(call, "point", mxGetCell(given, 1)), dim};
    return mfq_shape_patches(dim, count, evaluate_patch, &call->outline, &call->shape);
}

static const struct {
    const char *name;
    size_t least, most; /* arguments */
    mfq_status (*make)(struct call *call, const mxArray *given);
} kinds[] = {
    {"builtin", 1, 1, builtin}, {"file", 1, 1, file},           {"polygon", 1, SIZE_MAX, polygon},
    {"mesh", 2, 2, mesh},       {"level_set", 3, 3, level_set}, {"patches", 3, 3, patches},
    {"cells", 1, 1, cells},
};

void read_shape(struct call *call, const mxArray *given)
{
    if (!mxIsCell(given) || mxIsEmpty(given))
        refuse(call, "a shape must come from mfquad.shape");
    const char *name = read_text(call, "the kind of shape", mxGetCell(given, 0));
    const size_t arguments = mxGetNumberOfElements(given) - 1;
    for (size_t k = 0; k < sizeof kinds / sizeof *kinds; k++) {
        if (strcmp(name, kinds[k].name) != 0)
            continue;
        if (arguments < kinds[k].least || arguments > kinds[k].most)
            refuse(call, "wrong number of arguments for a shape of the kind '%s'", name);
        check(call, kinds[k].make(call, given));
        return;
    }
    refuse(call, "there is no kind of shape '%s'; see help mfquad.shape", name);
}

/* description -> dim, volume, boundary measure, bounds, what was mended */
void run_shape(struct call *call, const mxArray **in)
{
    read_shape(call, in[0]);
    const int dim = mfq_shape_dim(call->shape);
    double corners[2 * 3];
    mfq_shape_bounds(call->shape, corners, corners + dim);
    call->results[0] = mxCreateDoubleScalar(dim);
    call->results[1] = mxCreateDoubleScalar(mfq_shape_volume(call->shape));
    call->results[2] = mxCreateDoubleScalar(mfq_shape_boundary_measure(call->shape));
    call->results[3] = write_points(dim, 2, corners);
    call->results[4] = mxCreateString(mfq_shape_warning(call->shape));
}

/* -> names */
void run_builtin_names(struct call *call, const mxArray **in)
{
    (void)in;
    int count = 0;
    while (mfq_shape_builtin_name(count))
        count++;
    call->results[0] = mxCreateCellMatrix(1, count);
    for (int k = 0; k < count; k++)
        mxSetCell(call->results[0], k, mxCreateString(mfq_shape_builtin_name(k)));
}
