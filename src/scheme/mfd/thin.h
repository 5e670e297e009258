/* Thinning: an evenly spread subset of the cloud, of an exact size. */
#ifndef MFQ_SCHEME_MFD_THIN_H
#define MFQ_SCHEME_MFD_THIN_H

#include "survey/survey.h"

/* Keeps `wanted` points, or all that are distinct enough, about `step` local spacings apart.
 * Writes to `keeper`, for each point, the nearest kept point that it sees; a kept point is its
 * own keeper. */
mfq_status mfq_thin(const mfq_survey *survey, int64_t wanted, double step, int64_t *keeper);

#endif
