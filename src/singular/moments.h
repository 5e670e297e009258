/* The integrals of a kernel times monomials about its point, over the domain.
 *
 * Such a product g is homogeneous, so it is a multiple of div (g x), and v gives its integral.
 * Where the boundary comes near the point, v only gets a smoothed kernel. The rest is integrated on
 * sides that are fitted to the boundary nodes there. */
#ifndef MFQ_SINGULAR_MOMENTS_H
#define MFQ_SINGULAR_MOMENTS_H

#include "nodes/nodes.h"
#include "singular/kernel.h"

typedef struct mfq_singular_moments {
    const mfq_kernel *kernel;
    mfq_monomials basis;
    double unit; /* of the monomials' lengths */
    int order;   /* of the rule */

    double value[MFQ_BASIS_SIZE];
    double doubt; /* the likely error of the first */
} mfq_singular_moments;

/* The fields up to `order` are given, and the others zero. */
mfq_status mfq_find_singular_moments(const mfq_nodes *nodes, const double *v, double diameter,
                                     mfq_singular_moments *moments);

#endif
