/* Where a fixed rule makes its error. Its nodes are divided among boxes, each with enough for a
 * fit, and each fit's estimate is shared among the box's nodes. */
#ifndef MFQ_ADAPT_LOCATE_H
#define MFQ_ADAPT_LOCATE_H

#include <mfquad/status.h>

#include <stdint.h>

/* Writes a number for each node, in proportion to the error around it. */
mfq_status mfq_estimate_locally(int dim, int64_t count, const double *points, const double *values,
                                const double *weights, int order, double *errors);

#endif
