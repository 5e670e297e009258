/* The tuned constants of integration to a tolerance. */
#ifndef MFQ_ADAPT_TUNING_H
#define MFQ_ADAPT_TUNING_H

#include "base/tuning.h"

/* A box has this many nodes for each polynomial that it can tell apart, and a few more. The fit's
 * residual needs the surplus. */
MFQ_TUNED(node_surplus, 1.15);
MFQ_TUNED(spare_nodes, 5);
/* Nor may the fit vary more than this anywhere in the box, if the values vary by 1. */
MFQ_TUNED(most_leverage, 4);
/* A box borrows the values that lie up to this share of its extent outside it. Further ones save
 * few nodes, and raise the residual. */
MFQ_TUNED(borrowing_margin, 0.25);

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
/* A value on a face that the next box did not foresee counts for this share of the smaller box. */
MFQ_TUNED(surprise_share, 0.05);

/* One round halves no box whose error is below this share of the largest. */
MFQ_TUNED(round_share, 0.03);
/* The shape's boundary, and the ridge of a fit, may cost these shares of the tolerance. */
MFQ_TUNED(boundary_share, 0.1);
MFQ_TUNED(ridge_share, 0.01);
/* An error below this share of the integral of |f| is rounding. */
MFQ_TUNED(finest_error, 1e-11);

#endif
