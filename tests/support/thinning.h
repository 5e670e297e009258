/* Dart throwing at a spacing that may vary a thousandfold, which is too much for a grid of bins. */
#ifndef MFQ_TESTS_THINNING_H
#define MFQ_TESTS_THINNING_H

#include "support/cloud.h"

/* Visits the candidates in a random order, and keeps each that is not within the room of a fixed
 * point or a kept one. Both clouds are in 3D. Returns a flag for each candidate, for free(). */
bool *thin_at_random(const cloud *fixed, const cloud *candidates,
                     double (*room)(const void *context, const double *x), const void *context,
                     mfq_random *random);

#endif
