/* The tuned constants by which the front refines low steps. */
#ifndef MFQ_GENERATE_TUNING_H
#define MFQ_GENERATE_TUNING_H

#include "base/tuning.h"

/* The spacing in heights of the step, which then gets a middle row of nodes; and its least share of
 * the one that was asked for. */
MFQ_TUNED(spacing_per_height, 0.45);
MFQ_TUNED(finest_step, 0.08);
/* In spacings: a step that is lower still matters too little. */
MFQ_TUNED(lowest_step, 0.01);
/* Steps all over are no details, but the roughness of a scan: they may add this many nodes for each
 * that there would have been. */
MFQ_TUNED(most_added, 8);

#endif
