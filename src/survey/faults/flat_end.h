/* Whether an opening is a flat end, which a side or a period would close. */
#ifndef MFQ_SURVEY_FAULTS_FLAT_END_H
#define MFQ_SURVEY_FAULTS_FLAT_END_H

#include "survey/survey.h"

/* `face` lies beside the opening. */
bool mfq_is_flat_end(const mfq_survey *survey, int64_t face);

#endif
