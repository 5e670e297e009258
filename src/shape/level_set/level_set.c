#include "shape/level_set/level_set.h"

#include "base/fail.h"
#include "shape/calculus.h"

#include <float.h>

/* A share of the box's diameter, added all round so that the shape may touch the given box. */
static const double box_margin = 0.01;

/* Steps of differences, as shares of the length at hand. */
static const double rough_step = 1.0 / 1024;
static const double fine_step = 1.0 / 16;

typedef struct line {
    const mfq_shape *shape;
    mfq_xyz origin, direction;
} line;

static double level_along(const void *context, double t)
{
    const line *along = context;
    return mfq_level(along->shape, point_step(along->origin, t, along->direction));
}

static mfq_xyz level_as_path(const void *context, double t)
{
    return (mfq_xyz){{level_along(context, t)}};
}

/* By forward differences: good for a direction to search in. */
static mfq_xyz rough_gradient(const mfq_shape *shape, mfq_xyz x, double phi, double length)
{
    const double step = rough_step * length;
    mfq_xyz gradient = {{0}};
    for (int k = 0; k < shape->dim; k++) {
        mfq_xyz beside = x;
        beside.x[k] += step;
        gradient.x[k] = (mfq_level(shape, beside) - phi) / step;
    }
    return gradient;
}

mfq_xyz mfq_level_root(const mfq_shape *shape, mfq_xyz a, double phi_a, mfq_xyz b, double phi_b)
{
    const line along = {shape, a, point_minus(b, a)};
    const double tolerance = DBL_EPSILON * (1 + point_norm(a) / point_norm(along.direction));
    return point_step(a, mfq_find_zero(level_along, &along, 0, phi_a, 1, phi_b, tolerance),
                      along.direction);
}

bool mfq_level_spot(const mfq_shape *shape, mfq_xyz x, double length, mfq_spot *spot)
{
    const double scale = point_norm(rough_gradient(shape, x, mfq_level(shape, x), length));
    mfq_xyz gradient = {{0}};
    for (int k = 0; k < shape->dim; k++) {
        line along = {.shape = shape, .origin = x};
        along.direction.x[k] = 1;
        mfq_xyz slope;
        if (!mfq_derivative(level_as_path, &along, 0, -INFINITY, INFINITY, fine_step * length,
                            scale, &slope))
            return false;
        gradient.x[k] = slope.x[0];
    }
    *spot = (mfq_spot){x, point_unit(gradient)};
    return point_norm(gradient) > scale / 2; /* else the gradient vanishes here */
}

static bool holds(const mfq_shape *shape, mfq_xyz x, double depth, double from_inside)
{
    (void)from_inside;
    if (bounds_distance2(&shape->bounds, x) > 0)
        return false;
    const double phi = mfq_level(shape, x);
    if (!(phi < 0) || depth == 0)
        return phi < 0;
    const mfq_xyz outward = point_unit(rough_gradient(shape, x, phi, depth));
    return mfq_level(shape, point_step(x, depth, outward)) < 0;
}

/* Along the gradient at x: first a little past where Newton's step ends, which finds the near side
 * of a thin wall, and then further. */
static bool project(const mfq_shape *shape, mfq_xyz x, double reach, mfq_spot *spot)
{
    if (bounds_distance2(&shape->bounds, x) > reach * reach)
        return false;
    const double phi = mfq_level(shape, x);
    const mfq_xyz gradient = rough_gradient(shape, x, phi, reach);
    const mfq_xyz towards = point_times(phi < 0 ? 1 : -1, point_unit(gradient));
    double distance = fmax(1.25 * fabs(phi) / point_norm(gradient), rough_step * reach);
    for (bool last = !point_is_finite(towards); !last;) {
        last = distance >= reach;
        const mfq_xyz beyond = point_step(x, fmin(distance, reach), towards);
        const double phi_beyond = mfq_level(shape, beyond);
        if (phi < 0 ? phi_beyond >= 0 : phi_beyond < 0) {
            const mfq_xyz root = mfq_level_root(shape, x, phi, beyond, phi_beyond);
            return bounds_distance2(&shape->bounds, root) == 0 &&
                   mfq_level_spot(shape, root, reach, spot);
        }
        distance *= 2;
    }
    return false;
}

static const mfq_shape_kind level_set_kind = {holds, project, mfq_level_contours, mfq_level_scan,
                                              NULL};

mfq_status mfq_shape_level_set(int dim, mfq_function phi, void *context, const double *lower,
                               const double *upper, mfq_shape **out)
{
    if (dim < 2 || dim > 3)
        return mfq_fail(MFQ_INVALID_ARGUMENT, "the dimension is %d; it must be 2 or 3", dim);
    if (!phi || !lower || !upper || !out)
        return mfq_fail(MFQ_INVALID_ARGUMENT, "phi, lower, upper and out must not be NULL");
    for (int k = 0; k < dim; k++)
        if (!(lower[k] < upper[k]))
            return mfq_fail(MFQ_INVALID_ARGUMENT,
                            "the box runs from %g to %g in %c; the lower end must come first",
                            lower[k], upper[k], "xyz"[k]);
    mfq_level_set *set = (mfq_level_set *)mfq_shape_alloc(&level_set_kind, dim, sizeof *set);
    if (!set)
        return MFQ_OUT_OF_MEMORY;
    const mfq_bounds box = {point_from(dim, lower), point_from(dim, upper)};
    set->shape.bounds = bounds_widened(dim, box, box_margin * bounds_diameter(&box));
    set->phi = phi;
    set->context = context;
    return mfq_shape_deliver(&set->shape, mfq_check_extent(&box), out);
}
