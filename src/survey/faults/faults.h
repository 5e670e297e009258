/* Faults of a node set that would make any rule wrong, found from its geometry alone. */
#ifndef MFQ_SURVEY_FAULTS_H
#define MFQ_SURVEY_FAULTS_H

#include "survey/survey.h"

/* Fails with the cause and the nodes, if a surveyed cloud has a fault. Irregular nodes leave small
 * empty places too, so those count only if `no_rule_found` says that something is wrong. */
mfq_status mfq_refuse_faults(const mfq_survey *survey, bool no_rule_found);

#endif
