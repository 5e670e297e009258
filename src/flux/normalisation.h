/* The normalisation: the test fields that fix the scale of a rule. */
#ifndef MFQ_FLUX_NORMALISATION_H
#define MFQ_FLUX_NORMALISATION_H

#include "flux/field.h"

enum { MFQ_INNER, MFQ_FILLING, MFQ_BEAMS, MFQ_SCALE_KINDS };

/* Starts as zero. Without measures the first kind decides alone, and without that nothing does. */
typedef struct mfq_normalisation {
    mfq_fields kind[MFQ_SCALE_KINDS];
    mfq_field boundary,
        domain; /* the measures, which are known to their errors; a surface has one */
} mfq_normalisation;

void mfq_normalisation_free(mfq_normalisation *normalisation);

/* How many times too large the weights x are. */
mfq_status mfq_find_scale(const mfq_survey *survey, const mfq_normalisation *normalisation,
                          const double *x, mfq_job *job, mfq_flux *flux);

#endif
