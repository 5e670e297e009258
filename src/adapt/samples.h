/* All points at which the integrand is known or wanted. None is evaluated twice. */
#ifndef MFQ_ADAPT_SAMPLES_H
#define MFQ_ADAPT_SAMPLES_H

#include "adapt/fit.h"

#include <mfquad/integrals.h>

/* The fields after `where` start as zero. */
typedef struct mfq_samples {
    int dim;
    mfq_integrand integrand;
    void *context;
    const char *where; /* for a message */
    double grain;      /* points that round to the same multiple of this are one; or 0 */
    MFQ_LIST(mfq_sample) list;
    int64_t known;        /* the first so many have their values */
    int64_t slots, *slot; /* a hash table, of 1 + each place in the list */
    MFQ_LIST(double) room;
} mfq_samples;

void mfq_samples_free(mfq_samples *samples);

/* Writes the places of some points in the list. False if memory ran out. */
bool mfq_want_samples(mfq_samples *samples, int count, const mfq_xyz *x, int64_t *place);

/* Calls the integrand for all that are wanted. */
mfq_status mfq_evaluate_samples(mfq_samples *samples);

#endif
