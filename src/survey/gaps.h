/* Narrow gaps: places where two stretches of the boundary face each other across the outside.
 *
 * Nodes on the two sides are near in space but far apart in the domain, and the fields of the
 * divergence theorem differ between them. A screen of small disks is set up along the middle of
 * each gap, and two points see each other unless the segment between them meets a disk. */
#ifndef MFQ_SURVEY_GAPS_H
#define MFQ_SURVEY_GAPS_H

#include "survey/survey.h"

/* Sets survey->gaps, if there are any. Needs the tiles. */
mfq_status mfq_find_gaps(mfq_survey *survey);

/* Where a point looks from: one on the side of a crack stands back from it. Needs survey->gaps. */
const double *mfq_eye(const mfq_survey *survey, int64_t point);

/* Whether the points a and b of the cloud see each other. */
bool mfq_sees(const mfq_survey *survey, int64_t a, int64_t b);
bool mfq_sees_place(const mfq_survey *survey, int64_t point, const double *place);

/* Whether b lies on the side of a crack that is turned away from a. From beyond the tip, both sides
 * are in sight. */
bool mfq_is_turned_away(const mfq_survey *survey, int64_t a, int64_t b);

#endif
