/* The normal at one point of a cloud, up to its sign, from its neighbours. */
#ifndef MFQ_NORMALS_NORMAL_FIT_H
#define MFQ_NORMALS_NORMAL_FIT_H

#include "geometry/height_fit.h"

enum { MFQ_FIT_NEIGHBOURS = 96 }; /* the most that a fit uses */

/* `offset` holds the point itself and then its neighbours, nearest first, all distinct and
 * relative to the point. */
mfq_fitted mfq_fit_normal(int dim, int count, const mfq_xyz *offset);

#endif
