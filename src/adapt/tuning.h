/* The tuned constants of integration to a tolerance. */
#ifndef MFQ_ADAPT_TUNING_H
#define MFQ_ADAPT_TUNING_H

#include "base/tuning.h"

/* A cut box has this many nodes for each polynomial that it can tell apart, and a few more. The
 * fit's residual needs the surplus. At most the third share of them is its parent's. */
MFQ_TUNED(node_surplus, 1.5);
MFQ_TUNED(spare_nodes, 5);
MFQ_TUNED(inherited_share, 0.7);
/* What is this many times the noise is real: a polynomial on the nodes, against the ridge; and a
 * value that a fit misses, against its scatter. */
MFQ_TUNED(clear_of_noise, 4);

/* A whole box errs by this share of its last coefficients if they fall by no more than the second
 * factor over two degrees, as at a kink. */
MFQ_TUNED(unresolved_share, 0.45);
MFQ_TUNED(smooth_decay, 0.45);
/* Its nodes keep this share of its half width from the boundary, where a value may be infinite. */
MFQ_TUNED(wall_gap, 2e-3);

/* The boxes' errors are partly random and partly alike. The estimate is so many times the root of
 * the sum of their squares, plus so many times their sum. */
MFQ_TUNED(random_errors, 2.2);
MFQ_TUNED(like_errors, 0.15);
/* A fit whose residual is this share of the values' own scatter has not begun to converge. It may
 * have missed most of a peak, so its error counts up to the second factor more. */
MFQ_TUNED(unresolved, 0.05);
MFQ_TUNED(unresolved_caution, 6);
/* Values are a spike along an axis if their places there have less than this share of the variance.
 */
MFQ_TUNED(spike_variance, 0.3);
/* A spike may be the far slope of a high peak. So it counts more in a box that is above this share
 * of the first, by the square of the ratio. */
MFQ_TUNED(watchful_share, 2e-4);
/* An integrand that is 0 at so many nodes is taken for 0. */
MFQ_TUNED(searching_nodes, 1e4);
/* Such a value, which a fit did not foresee, counts for this share of the box. */
MFQ_TUNED(surprise_share, 0.05);

/* One round halves no box whose error is below this share of the largest. */
MFQ_TUNED(round_share, 0.03);
/* The shape's boundary may cost this share of the tolerance. */
MFQ_TUNED(share_for_cutting, 0.1);
/* An error below this share of the integral of |f| is rounding. An integral below the second is
 * zero, and needs no relative tolerance. */
MFQ_TUNED(finest_error, 5e-13);
MFQ_TUNED(zero_share, 1e-11);

#endif
