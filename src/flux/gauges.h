/* Gauges: the test fields that fix the scale of a rule. */
#ifndef MFQ_FLUX_GAUGES_H
#define MFQ_FLUX_GAUGES_H

#include "flux/field.h"

enum { MFQ_INNER, MFQ_FILLING, MFQ_BEAMS, MFQ_GAUGE_KINDS };

/* Starts as zero. Without measures the first kind decides alone, and without that nothing does. */
typedef struct mfq_gauges {
    mfq_fields kind[MFQ_GAUGE_KINDS];
    mfq_field boundary,
        domain; /* the measures, which are known to their errors; a surface has one */
} mfq_gauges;

void mfq_gauges_free(mfq_gauges *gauges);

/* How many times too large the weights x are. */
mfq_status mfq_gauge(const mfq_survey *survey, const mfq_gauges *gauges, const double *x,
                     mfq_job *job, mfq_flux *flux);

#endif
