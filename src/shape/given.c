#include "shape/given.h"

#include "base/fail.h"
#include "base/tuning.h"

double mfq_spacing_near(const mfq_kdtree *tree, const double *x, int wanted, int dim, double filled)
{
    int64_t index[MFQ_DENSITY_NEIGHBOURS];
    double distance2[MFQ_DENSITY_NEIGHBOURS];
    const int count = mfq_kdtree_nearest(tree, x, wanted, index, distance2);
    return sqrt(distance2[count - 1]) * pow(filled * mfq_ball_volume(dim) / count, 1.0 / dim);
}

/* Seen from the boundary, the nearest nodes fill half a ball. */
double mfq_given_spacing(void *context, const double *x)
{
    const mfq_given *given = context;
    return mfq_spacing_near(given->tree, x, MFQ_DENSITY_NEIGHBOURS, given->dim, 0.5);
}

/* At a corner or a pole there is no normal and so no surfel, but the inside is close by. */
static bool touches(const mfq_shape *shape, mfq_xyz x, double reach)
{
    mfq_surfel surfel;
    bool found = shape->kind->project(shape, x, reach, &surfel);
    for (int i = 0; i < 27 && !found; i++) {
        const int steps[] = {i % 3 - 1, i / 3 % 3 - 1, i / 9 - 1};
        const mfq_xyz direction = {{steps[0], steps[1], steps[2]}};
        found = mfq_shape_contains(shape, point_step(x, reach, direction).x);
    }
    return found;
}

mfq_status mfq_check_inside(const mfq_shape *shape, int64_t ny, const double *y)
{
    const double reach = six_digits * bounds_diameter(&shape->bounds) + shape->tolerance;
    for (int64_t i = 0; i < ny; i++) {
        const mfq_xyz x = point_from(shape->dim, y + i * shape->dim);
        if (!point_is_finite(x))
            return mfq_fail(MFQ_INVALID_NODES,
                            "interior node %" PRId64 ": its position is not finite; correct or "
                            "remove the node",
                            i);
        if (!mfq_shape_contains(shape, x.x) && !touches(shape, x, reach))
            return mfq_fail(MFQ_NODES_OUTSIDE,
                            "interior node %" PRId64 " at %s lies outside the shape; remove the "
                            "node, or correct the shape",
                            i, point_text(shape->dim, x).text);
    }
    return MFQ_OK;
}

mfq_status mfq_check_on_boundary(const mfq_shape *shape, int64_t nz, const double *z)
{
    const double reach = six_digits * bounds_diameter(&shape->bounds) + shape->tolerance;
    for (int64_t j = 0; j < nz; j++) {
        const mfq_xyz x = point_from(shape->dim, z + j * shape->dim);
        mfq_surfel surfel;
        mfq_foot foot; /* a pole has one, but no surfel */
        if (shape->facets
                ? !mfq_facets_nearest(shape->facets, x, reach + 2 * shape->deviation, -1, &foot)
                : !shape->kind->project(shape, x, reach, &surfel))
            return mfq_fail(MFQ_INVALID_NODES,
                            "boundary node %" PRId64 " at %s is not on the shape's boundary; use "
                            "nodes that were made for this shape",
                            j, point_text(shape->dim, x).text);
    }
    return MFQ_OK;
}
