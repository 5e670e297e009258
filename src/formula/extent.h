/* Where a domain lies: boxes are divided until each is excluded, or near points that are inside. */
#ifndef MFQ_FORMULA_EXTENT_H
#define MFQ_FORMULA_EXTENT_H

#include "formula/domain.h"

typedef struct mfq_extent {
    bool has_point, is_unbounded;
    mfq_xyz point;  /* the last that was found inside */
    mfq_bounds box; /* around all that was found */
    bool is_proved; /* that there is no more; or else the next is a place that may have some */
    mfq_xyz unsure;
} mfq_extent;

/* Within a box, which may be flat; or with NULL anywhere. `effort` is 1 for a whole search. */
mfq_status mfq_find_extent(const mfq_domain *domain, const mfq_bounds *within, double effort,
                           mfq_extent *extent);

#endif
