/* A level set as a kind of shape. */
#include "base/fail.h"
#include "shape/level_set/level_set.h"
#include "shape/tuning.h"

static bool holds(const mfq_shape *shape, mfq_xyz x, double depth, double from_inside)
{
    (void)from_inside;
    if (bounds_distance2(&shape->bounds, x) > 0)
        return false;
    const double phi = mfq_level(shape, x);
    if (!(phi < 0) || depth == 0)
        return phi < 0;
    const mfq_xyz outward = point_unit(mfq_level_gradient(shape, x, phi, depth));
    return mfq_level(shape, point_step(x, depth, outward)) < 0;
}

/* Along the gradient at x: first a little past where Newton's step ends, which finds the near side
 * of a thin wall, and then further. */
static bool project(const mfq_shape *shape, mfq_xyz x, double reach, mfq_surfel *surfel)
{
    if (bounds_distance2(&shape->bounds, x) > reach * reach)
        return false;
    const double phi = mfq_level(shape, x);
    const mfq_xyz gradient = mfq_level_gradient(shape, x, phi, reach);
    const mfq_xyz towards = point_times(phi < 0 ? 1 : -1, point_unit(gradient));
    double distance = fmax(1.25 * fabs(phi) / point_norm(gradient), reach / 1024);
    for (bool last = !point_is_finite(towards); !last;) {
        last = distance >= reach;
        const mfq_xyz beyond = point_step(x, fmin(distance, reach), towards);
        const double phi_beyond = mfq_level(shape, beyond);
        if (phi < 0 ? phi_beyond >= 0 : phi_beyond < 0) {
            const mfq_xyz root = mfq_level_root(shape, x, phi, beyond, phi_beyond);
            return bounds_distance2(&shape->bounds, root) == 0 &&
                   mfq_level_surfel(shape, root, reach, surfel);
        }
        distance *= 2;
    }
    return false;
}

static const mfq_shape_kind level_set_kind = {holds, project, mfq_level_contours, mfq_level_scan,
                                              .release = NULL};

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
