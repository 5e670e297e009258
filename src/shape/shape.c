#include "shape/shape.h"

#include "base/fail.h"
#include "base/memory.h"

/* The squared area of a triangle is the fourth power of a length, and must fit in a double. */
static const double largest_diameter = 1e50;

mfq_shape *mfq_shape_alloc(const mfq_shape_kind *kind, int dim, size_t size)
{
    mfq_shape *shape = mfq_calloc(1, size);
    if (shape)
        *shape = (mfq_shape){.kind = kind, .dim = dim};
    else
        (void)mfq_out_of_memory("making a shape");
    return shape;
}

mfq_status mfq_shape_deliver(mfq_shape *shape, mfq_status status, mfq_shape **out)
{
    if (status)
        mfq_shape_destroy(shape);
    else
        *out = shape;
    return status;
}

mfq_status mfq_check_extent(const mfq_bounds *bounds)
{
    const double diameter = bounds_diameter(bounds);
    if (diameter >= 1 / largest_diameter && diameter <= largest_diameter)
        return MFQ_OK;
    return mfq_fail(MFQ_INVALID_SHAPE,
                    "the shape is %g across; check its coordinates, or scale it to between %g "
                    "and %g",
                    diameter, 1 / largest_diameter, largest_diameter);
}

void mfq_shape_destroy(mfq_shape *shape)
{
    if (!shape)
        return;
    if (shape->kind->release)
        shape->kind->release(shape);
    mfq_facets_destroy(shape->facets);
    mfq_free(shape);
}

int mfq_shape_dim(const mfq_shape *shape)
{
    return shape ? shape->dim : 0;
}

void mfq_shape_bounds(const mfq_shape *shape, double *lower, double *upper)
{
    for (int k = 0; k < mfq_shape_dim(shape); k++) {
        if (lower)
            lower[k] = shape->bounds.lower.x[k];
        if (upper)
            upper[k] = shape->bounds.upper.x[k];
    }
}

double mfq_shape_volume(const mfq_shape *shape)
{
    return shape ? shape->volume : 0;
}

double mfq_shape_boundary_measure(const mfq_shape *shape)
{
    return shape ? shape->boundary_measure : 0;
}

const char *mfq_shape_warning(const mfq_shape *shape)
{
    return shape ? shape->warning : "";
}

int mfq_shape_contains(const mfq_shape *shape, const double *x)
{
    if (!shape || !x)
        return 0;
    const mfq_xyz at = point_from(shape->dim, x);
    return point_is_finite(at) && bounds_distance2(&shape->bounds, at) == 0 &&
           shape->kind->holds(shape, at, 0, INFINITY);
}
