#include "shape/level_set/level_set.h"

#include "shape/calculus.h"
#include "shape/tuning.h"

#include <float.h>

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

mfq_xyz mfq_level_gradient(const mfq_shape *shape, mfq_xyz x, double phi, double length)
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

bool mfq_level_surfel(const mfq_shape *shape, mfq_xyz x, double length, mfq_surfel *surfel)
{
    const double scale = point_norm(mfq_level_gradient(shape, x, mfq_level(shape, x), length));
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
    *surfel = (mfq_surfel){x, point_unit(gradient)};
    return point_norm(gradient) > scale / 2; /* else the gradient vanishes here */
}
