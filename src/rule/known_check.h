/* The check of a rule from a known boundary rule, whose measures are known too. */
#ifndef MFQ_RULE_KNOWN_CHECK_H
#define MFQ_RULE_KNOWN_CHECK_H

#include "rule/known.h"

/* The relative error of the sought weights' sum, and of a domain's second moment. The terms of a
 * thin wall's two sides all but cancel, so an identity that is met to 1e-3 of its terms may leave
 * the volume wrong by a fifth. */
double mfq_known_measure_error(const mfq_cloud *cloud, const mfq_known *known, const double *x);

#endif
