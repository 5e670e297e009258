/* The checks that only a domain has: of w alone, of each region at the size of its own spacing, and
 * against the measures. The balance of the divergence theorem over all of it would miss those. */
#ifndef MFQ_CHECK_DOMAIN_H
#define MFQ_CHECK_DOMAIN_H

#include "check/findings.h"
#include "flux/normalisation.h"

/* The relative error of the weights x on cores as wide as the domain. Unlike that of the identity,
 * it is a share of the terms of w alone, which in a thin part are small beside those of v. */
double mfq_check_widely(const mfq_survey *survey, const double *x);

/* Adds to findings that have their smooth error. `measures` are those of mfq_add_measures().
 * Returns the point around which the rule fails most, if that is its main fault, or else -1. */
int64_t mfq_check_domain(const mfq_survey *survey, const mfq_normalisation *normalisation,
                         const mfq_fields *measures, const double *x, mfq_findings *findings);

#endif
