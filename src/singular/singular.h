/* A rule for f times a kernel: the ordinary weights times the kernel, and a correction on the nodes
 * nearest to its point that makes the rule exact for the first terms of f's Taylor series there. */
#ifndef MFQ_SINGULAR_SINGULAR_H
#define MFQ_SINGULAR_SINGULAR_H

#include "nodes/nodes.h"
#include "singular/kernel.h"

/* Relative errors that the rule may have. */
typedef struct mfq_singular_doubt {
    double rough; /* for a boundary that is too rough or coarse near the point */
    double leak;  /* by which w and v miss the divergence theorem */
} mfq_singular_doubt;

mfq_status mfq_singular_rule(const mfq_nodes *nodes, const mfq_kernel *kernel, int order,
                             const double *w, const double *v, double *out,
                             mfq_singular_doubt *doubt);

#endif
