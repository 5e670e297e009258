/* A shape from its description: a cell array of its kind and that kind's arguments. It is made anew
 * in each call, so no handle outlives one. */
#include "gateway.h"

#include <math.h>
#include <string.h>

/* The handle is one of guarded.m: it gives a double for each point and [], or what it caught. An
 * error cannot pass through the library, so it is kept for check(). */
int evaluate_many(void *function, int64_t count, const double *x, double *values)
{
    const struct function *f = function;
    if (has_failed(f->call))
        return 1;
    mxArray *in[] = {(mxArray *)f->handle, write_points(f->dim, count, x)};
    mxArray *out[2] = {NULL, NULL};
    f->call->interrupt = feval_holding_interrupt(out, in);
    if (f->call->interrupt)
        return 1;
    if (mxIsEmpty(out[1])) {
        memcpy(values, mxGetPr(out[0]), count * sizeof *values);
        mxDestroyArray(out[1]);
    } else {
        f->call->failure = out[1];
    }
    mxDestroyArray(in[1]);
    mxDestroyArray(out[0]);
    return f->call->failure != NULL;
}

double evaluate(void *function, const double *x)
{
    double value = NAN;
    evaluate_many(function, 1, x, &value);
    return value;
}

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
    const struct points triangles = read_points(call, "triangles", mxGetCell(given, 2), 3);
    int64_t *numbers = mxCalloc(3 * triangles.count + 1, sizeof *numbers);
    for (int64_t i = 0; i < 3 * triangles.count; i++) {
        const double row = triangles.x[i];
        if (row != floor(row) || row < 1 || row > (double)vertices.count)
            refuse(call, "triangles must hold whole numbers from 1 to %lld",
                   (long long)vertices.count);
        numbers[i] = (int64_t)row - 1;
    }
    return mfq_shape_mesh(vertices.count, vertices.x, triangles.count, numbers, &call->shape);
}

static mfq_status level_set(struct call *call, const mxArray *given)
{
    int64_t dim, upper_dim;
    const double *lower = read_vector(call, "lower", mxGetCell(given, 2), &dim);
    const double *upper = read_vector(call, "upper", mxGetCell(given, 3), &upper_dim);
    if (dim != upper_dim || dim < 2 || dim > 3)
        refuse(call, "lower and upper must both have 2 coordinates, or both 3");
    call->phi = (struct function){call, mxGetCell(given, 1), (int)dim};
    if (!mxIsClass(call->phi.handle, "function_handle"))
        refuse(call, "phi must be a function handle");
    return mfq_shape_level_set((int)dim, evaluate, &call->phi, lower, upper, &call->shape);
}

static const struct {
    const char *name;
    size_t least, most; /* arguments */
    mfq_status (*make)(struct call *call, const mxArray *given);
} kinds[] = {
    {"builtin", 1, 1, builtin}, {"file", 1, 1, file},           {"polygon", 1, SIZE_MAX, polygon},
    {"mesh", 2, 2, mesh},       {"level_set", 3, 3, level_set},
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

/* description -> dim, volume, boundary measure, what was mended */
void run_shape(struct call *call, const mxArray **in)
{
    read_shape(call, in[0]);
    call->results[0] = mxCreateDoubleScalar(mfq_shape_dim(call->shape));
    call->results[1] = mxCreateDoubleScalar(mfq_shape_volume(call->shape));
    call->results[2] = mxCreateDoubleScalar(mfq_shape_boundary_measure(call->shape));
    call->results[3] = mxCreateString(mfq_shape_warning(call->shape));
}
