/* The tuned constants by which the normals of a cloud are fitted and oriented. */
#ifndef MFQ_NORMALS_TUNING_H
#define MFQ_NORMALS_TUNING_H

#include "nodes/tuning.h"

/* A fit of two sheets also absorbs noise, so it must be this many times better to win. */
MFQ_TUNED(two_sheet_handicap, 8);
/* In radians. Above the first error, other frames are worth a try. A normal that is off by the
 * second has half a vote, and is too poor an axis for a fit. */
MFQ_TUNED(poor_normal, 0.02);
MFQ_TUNED(doubtful_normal, 0.1);
/* A neighbour lies in a plane within this sine, which is above the rounding of six digits. */
MFQ_TUNED(in_plane_sine, 3e-4);

/* Parallel sheets face away from each other, unless they are two levels of a terrace. So their vote
 * has this weight where the interior nodes can tell, or a face within so many spacings. */
MFQ_TUNED(terrace_weight, 0.01);
MFQ_TUNED(terrace_reach, 3);
/* The most votes that a point gets from interior nodes, so that deep ones do not pile on a few. */
MFQ_TUNED(most_from_inside, 2);

#endif
