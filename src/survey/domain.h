/* The survey of a domain. */
#ifndef MFQ_SURVEY_DOMAIN_H
#define MFQ_SURVEY_DOMAIN_H

#include "base/job.h"
#include "survey/survey.h"

/* Fails if the nodes are too few to bound a domain, or lie in a plane. mfq_survey_free() must
 * follow, after a failure too. */
mfq_status mfq_survey_domain(const mfq_cloud *cloud, bool seeks_gaps, mfq_job *job,
                             mfq_survey *survey);

#endif
