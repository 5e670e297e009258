/* The first guess in wall layers. Their nodes stand in lines, and Voronoi cells there are slabs
 * that need not follow the wall. So each line's volume is shared anew, by a cubic rule along it. */
#ifndef MFQ_PROBLEM_LAYERS_H
#define MFQ_PROBLEM_LAYERS_H

#include "survey/survey.h"

/* Multiplies the measures of the unknowns in such lines. */
mfq_status mfq_follow_layers(const mfq_survey *survey, double *measure);

#endif
