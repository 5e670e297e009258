/* Checks that the balance of the divergence theorem over the whole domain would miss: of w alone,
 * and of each region at the size of its own spacing. */
#ifndef MFQ_FLUX_LOCAL_H
#define MFQ_FLUX_LOCAL_H

#include "survey/survey.h"

/* The relative error of the weights x on cores as wide as the domain. Unlike that of the identity,
 * it is a share of the terms of w alone, which in a thin part are small beside those of v. */
double mfq_check_widely(const mfq_survey *survey, const double *x);

/* The worst relative error of the weights x on a bump some spacings wide, and its point. */
typedef struct mfq_local_error {
    double error;
    int64_t point;
} mfq_local_error;

mfq_local_error mfq_check_locally(const mfq_survey *survey, const double *x);

#endif
