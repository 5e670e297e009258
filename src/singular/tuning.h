/* The tuned constants of the rules with a singular weight. */
#ifndef MFQ_SINGULAR_TUNING_H
#define MFQ_SINGULAR_TUNING_H

#include "base/tuning.h"

/* The boundary is fitted in a ball of at most this share of the domain's diameter, and of at least
 * so many spacings. Each ball that fails is followed by one of the third share of its radius. */
MFQ_TUNED(widest_ball, 0.25);
MFQ_TUNED(narrowest_ball, 2.5);
MFQ_TUNED(ball_shrink, 0.8);
/* The fitted sides may differ from the nodes by this much area, in the ball's own units. */
MFQ_TUNED(area_mismatch, 0.02);
/* A box of the fitted boundary is at most so many times as wide as it is far from the point. */
MFQ_TUNED(box_from_point, 1.5);

/* So many nodes for each moment take the correction, and more if they miss by the second share. */
MFQ_TUNED(correcting_nodes, 3);
MFQ_TUNED(correction_miss, 0.05);
/* The ridge of the correction, which keeps it small where the nodes are in few layers. */
MFQ_TUNED(correction_ridge, 1e-6);

/* The moments are warned of if they may be off by this share. */
MFQ_TUNED(warned_doubt, 1e-5);
/* A rule that misses the divergence theorem by this share is not that of a closed boundary. */
MFQ_TUNED(refused_leak, 1e-3);

#endif
