/* What a polynomial leaves of values on a small patch of a curve or a surface. */
#ifndef MFQ_NODES_LOCAL_FIT_H
#define MFQ_NODES_LOCAL_FIT_H

#include "base/space.h"

enum { MFQ_MOST_FITTED = 40, MFQ_FITTED_VALUES = 3 };

typedef struct mfq_local_fit {
    int count;
    mfq_xyz offset[MFQ_MOST_FITTED]; /* from the centre */
    mfq_xyz value[MFQ_MOST_FITTED];

    /* From mfq_fit_locally(): of each value's polynomial. */
    mfq_xyz at_centre, residual; /* which is a root mean square */
} mfq_local_fit;

/* Over the tangent plane of `normal`, with a degree of at most 4. False if too few points are left
 * to check it. */
bool mfq_fit_locally(int dim, int degree, mfq_xyz normal, mfq_local_fit *fit);

#endif
