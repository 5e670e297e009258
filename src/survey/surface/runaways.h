/* Among random points, a tile in a sharp corner may miss the crease that ends it, and run away. It
 * does so alone, while at an opening or in a stretched mesh its neighbours are as long. */
#ifndef MFQ_SURVEY_SURFACE_RUNAWAYS_H
#define MFQ_SURVEY_SURFACE_RUNAWAYS_H

#include "survey/survey.h"

/* Gives each such tile the size of those around it. */
void mfq_tame_runaways(const mfq_cloud *cloud, mfq_tile *tiles);

#endif
