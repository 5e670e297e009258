/* A rule for f times a kernel: the ordinary weights times the kernel, and a correction on the nodes
 * nearest to its point that makes the rule exact for the first terms of f's Taylor series there. */
#ifndef MFQ_SINGULAR_SINGULAR_H
#define MFQ_SINGULAR_SINGULAR_H

#include "nodes/nodes.h"
#include "singular/kernel.h"

/* Writes to `doubt` the relative error that a rough boundary near the point may cause. */
mfq_status mfq_singular_rule(const mfq_nodes *nodes, const mfq_kernel *kernel, int order,
                             const double *w, const double *v, double *out, double *doubt);

#endif
