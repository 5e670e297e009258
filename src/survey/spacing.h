/* The nodes' volumes and their spacing, which both come from their Voronoi cells.
 *
 * The spacing is that of the direction in which the nodes lie farthest apart. No scheme can resolve
 * more there, and the further nodes of a finer direction only add freedom. */
#ifndef MFQ_SURVEY_SPACING_H
#define MFQ_SURVEY_SPACING_H

#include "base/job.h"
#include "survey/survey.h"

/* Sets survey->Voronoi cells and the spacings. Needs the tiles and the gaps. */
mfq_status mfq_find_spacing(mfq_survey *survey, mfq_job *job);

/* The width of the nearest interior node's Voronoi cell, as a spacing. A long tile does not raise
 * it. 0 if there is none. */
double mfq_spacing_behind(const mfq_survey *survey, int64_t face);

#endif
