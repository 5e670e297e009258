/* Integration to a tolerance: the boxes with the largest errors are halved, round by round. */
#ifndef MFQ_ADAPT_ADAPT_H
#define MFQ_ADAPT_ADAPT_H

#include "base/job.h"
#include "base/space.h"

#include <mfquad/integrals.h>

/* Points of the shape at which the integrand may have a peak. */
typedef struct mfq_hints {
    int64_t count;
    const mfq_xyz *at;
} mfq_hints;

/* The arguments are valid, and the goal names a tolerance and a limit. `order` may be 0. */
mfq_status mfq_adapt(const mfq_shape *shape, mfq_integrand integrand, void *context,
                     mfq_hints hints, const mfq_goal *goal, int order, mfq_job *job,
                     mfq_estimate *result);

#endif
