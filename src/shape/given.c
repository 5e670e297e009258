#include "shape/given.h"

#include "base/fail.h"

/* So many neighbours give the density of random nodes to a fifth, and the spacing to a tenth. */
enum { DENSITY_NEIGHBOURS = 32 };

/* A node may lie outside by this share of the shape's size, as six digits round it. */
static const double outside_tolerance = 1e-5;

/* Seen from the boundary, the nearest nodes fill half a ball. */
double mfq_given_spacing(void *context, const double *x)
{
    const mfq_given *given = context;
    int64_t index[DENSITY_NEIGHBOURS];
    double distance2[DENSITY_NEIGHBOURS];
    const int count = mfq_kdtree_nearest(given->tree, x, DENSITY_NEIGHBOURS, index, distance2);
    return sqrt(distance2[count - 1]) *
           pow(mfq_ball_volume(given->dim) / (2 * count), 1.0 / given->dim);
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
    const double reach = outside_tolerance * bounds_diameter(&shape->bounds) + shape->tolerance;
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
    const double reach = outside_tolerance * bounds_diameter(&shape->bounds) + shape->tolerance;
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
