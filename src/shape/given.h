/* The caller's own nodes, held against a shape. */
#ifndef MFQ_SHAPE_GIVEN_H
#define MFQ_SHAPE_GIVEN_H

#include "nodes/kdtree.h"
#include "shape/shape.h"

/* So many neighbours give the density of random nodes to a fifth, and the spacing to a tenth. */
enum { MFQ_DENSITY_NEIGHBOURS = 32 };

/* From at most so many nearest nodes, which fill this share of a ball of `dim` dimensions. */
double mfq_spacing_near(const mfq_kdtree *tree, const double *x, int wanted, int dim,
                        double filled);

typedef struct mfq_given {
    int dim;
    mfq_kdtree *tree; /* of at least one node */
} mfq_given;

/* An mfq_function whose context is an mfq_given: the nodes' spacing near a point of the boundary.
 */
double mfq_given_spacing(void *context, const double *x);

/* These allow for the rounding of six digits. The second is for polygons and meshes. */
mfq_status mfq_check_inside(const mfq_shape *shape, int64_t ny, const double *y);
mfq_status mfq_check_on_boundary(const mfq_shape *shape, int64_t nz, const double *z);

#endif
