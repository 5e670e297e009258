/* The tuned constants of fitted heights. */
#ifndef MFQ_GEOMETRY_TUNING_H
#define MFQ_GEOMETRY_TUNING_H

#include "base/tuning.h"

/* A term adds nothing if less than this share of its column is new. */
MFQ_TUNED(dependent_column, 1e-6);
/* With a greater gain from their heights to the slope, points do not fix a normal. */
MFQ_TUNED(greatest_gain, 300);
/* A slope counts as a height at this share of the frame's unit. */
MFQ_TUNED(slope_length, 0.1);

#endif
