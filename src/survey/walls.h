/* Thin walls: parts with too few layers of nodes to carry, across them, the degree that they carry
 * along them. */
#ifndef MFQ_SURVEY_WALLS_H
#define MFQ_SURVEY_WALLS_H

#include "survey/survey.h"

/* Sets survey->thickness. Needs the spacing. */
mfq_status mfq_find_walls(mfq_survey *survey);

#endif
