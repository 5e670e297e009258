/* An opening in the boundary or in a surface: a tile that nothing closes, or that is far longer
 * than those around it are wide. */
#ifndef MFQ_SURVEY_FAULTS_OPENING_H
#define MFQ_SURVEY_FAULTS_OPENING_H

#include "survey/survey.h"

/* Sets *face to one beside a large opening in the boundary, or to -1. `share` scales the size that
 * counts as large. */
mfq_status mfq_find_opening(const mfq_survey *survey, double share, int64_t *face);

/* Fails if a surface alone is open where it has no rim, or if its normals disagree. */
mfq_status mfq_refuse_surface_faults(const mfq_survey *survey);

#endif
