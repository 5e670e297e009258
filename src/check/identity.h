/* The check that all rules on surveyed nodes have. */
#ifndef MFQ_CHECK_IDENTITY_H
#define MFQ_CHECK_IDENTITY_H

#include "scheme/operator.h"

/* The relative error of the identity on smooth fields that no scheme reproduces. x has the weight
 * of each of the cloud's unknowns. */
double mfq_identity_error(const mfq_survey *survey, const mfq_operator *identity, const double *x);

#endif
