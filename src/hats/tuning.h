/* The tuned constants of hats on boxes. Lengths are in boxes, unless said otherwise. */
#ifndef MFQ_HATS_TUNING_H
#define MFQ_HATS_TUNING_H

#include "base/tuning.h"

/* With fewer nodes, most hats would meet the boundary, and joints cost little. */
MFQ_TUNED(fewest_for_hats, 20000);
/* A box's side in spacings, for each order. A hat then spans more rows than its degree needs. With
 * a ninth more, errors double. In the plane and on a surface, a box needs the second factor more.
 */
MFQ_TUNED(side_per_order, 0.72);
MFQ_TUNED(wider_in_plane, 1.25);
/* The radii of the balls for a sheet, and for w at the boundary. */
MFQ_TUNED(sheet_radius, 1.5);
MFQ_TUNED(ball_radius, 1.4);
/* Balls are tried in steps of this factor. That for w grows until it has the second number of nodes
 * for each moment, and changes them by no more than the third share. */
MFQ_TUNED(ball_growth, 1.2);
MFQ_TUNED(ball_surplus, 5);
MFQ_TUNED(ball_change, 0.3);
/* The degree of v falls while one box changes it by the first share, and at its lowest the second.
 */
MFQ_TUNED(usual_v_change, 2);
MFQ_TUNED(most_v_change, 20);
/* No ball is wider than this, or threads would meet. */
MFQ_TUNED(widest_ball_of_hats, 2.1);
/* A node's tangent plane speaks for the boundary this far, to within the second length. */
MFQ_TUNED(tangent_reach, 0.6);
MFQ_TUNED(tangent_slack, 0.12);
/* In its spacings: no point of the boundary is further from a node, even among random ones. */
MFQ_TUNED(widest_gap_2d, 4);
MFQ_TUNED(widest_gap_3d, 2.4);
/* Between a sheet's axis and its nodes' normals. With 0.49, small round holes are left to joints.
 */
MFQ_TUNED(least_sheet_cosine, 0.35);
/* The mean miss of the sheets may be this many times what the order lets one expect of the rule,
 * and need not be below the cutter's. A single one may miss by the second times as much. */
MFQ_TUNED(miss_per_truncation, 2);
MFQ_TUNED(worst_miss, 1000);
/* A sheet that misses by more than this share of that is tried in a smaller ball. */
MFQ_TUNED(good_miss, 0.07);
/* A miss up to this may be the rounding of the nodes, which no other scheme would remove. */
MFQ_TUNED(most_noise, 1e-4);

/* Nodes are even if each hat holds within this factor of the usual number. At the boundary it may
 * differ by the second number of layers, and the third of standard deviations. */
MFQ_TUNED(even_ratio, 1.8);
MFQ_TUNED(spare_layers, 1.1);
MFQ_TUNED(spare_deviations, 5);
/* A hat lies beside a void if it changes its weights by this many times the usual share, and by
 * more than the second. */
MFQ_TUNED(void_change, 4);
MFQ_TUNED(least_void_change, 0.2);
/* A rule beyond this K is left to the joints. */
MFQ_TUNED(most_stability, 1.5);

/* A companion's noise, as a share of the changes that the highest degree made. */
MFQ_TUNED(noise_of_hats, 1.6);
/* It also differs by this share of what the sheets miss. */
MFQ_TUNED(shared_miss, 0.2);

#endif
