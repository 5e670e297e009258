/* The tuned constants of the search for a rule. */
#ifndef MFQ_RULE_TUNING_H
#define MFQ_RULE_TUNING_H

#include "survey/tuning.h"

/* A rule within these bounds is taken at once. Beyond them others are tried, the best is taken,
 * and a warning given if that is beyond them too. */
MFQ_TUNED(sound_stability, 6);
MFQ_TUNED(sound_doubt, 3e-3);
/* A rule beyond these is refused: for errors that were found, not for caution. */
MFQ_TUNED(worst_stability, 1000);
MFQ_TUNED(worst_doubt, 0.05);
/* A rule this unstable has collapsed. */
MFQ_TUNED(collapsed_stability, 20);
/* The checks are rough, and earlier plans promise more. A later one must seem this much better. */
MFQ_TUNED(clear_gain, 2);
/* An ordinary integrand has features this many times finer than the checks' fields, and errs by
 * that many times more at the least. */
MFQ_TUNED(harder, 2);
/* A given scale or measure is refused if it is off by more than this, and by more than so many
 * self-checks. */
MFQ_TUNED(refused_mismatch, 5e-3);
MFQ_TUNED(refused_checks, 10);

/* Each coarsening takes about a quarter of the equations in the plane. */
MFQ_TUNED(coarsening_step, 1.13);
/* A positive solution of random equations exists only while they are fewer than half the unknowns.
 * So positive MFD starts with this share of its usual equations. */
MFQ_TUNED(positive_mfd_share, 0.85);

/* A parcel below this share of an even one is thin, and its weight is as much stiffer. */
MFQ_TUNED(thin_parcel, 0.5);
/* In spacings: the balls that calm a rule, whose bumps its equations must resolve. A new one starts
 * where their sum is below the third number. */
MFQ_TUNED(calm_radius_2d, 16);
MFQ_TUNED(calm_radius_3d, 10);
MFQ_TUNED(least_cover, 0.6);
/* A moment there is given up if it alone would change the weights by this share, in the mean. */
MFQ_TUNED(most_calm_change, 0.15);

/* Anchors may say nearly the same, and the responses to them are not exact. */
MFQ_TUNED(pull_ridge, 1e-8);

/* A residual is not worth lowering below this share of the error on the smoothest fields. */
MFQ_TUNED(hidden_share, 0.1);
/* In bytes: the cloud, its survey and the vectors of the solve, for each unknown. A job smaller
 * than the second does not ask how much memory there is. */
MFQ_TUNED(bytes_per_unknown, 160);
MFQ_TUNED(small_job, 64e6);

/* The estimate is a multiple of the companions' spread, which misses the error that all solutions
 * share. That error dominates once the nodes hardly resolve the integrand, so the multiple rises
 * from the first to the second, halfway at the third relative spread. */
MFQ_TUNED(resolved_safety, 7);
MFQ_TUNED(unresolved_safety, 30);
MFQ_TUNED(hardly_resolved, 1e-4);
/* A null rule's noise at an unknown: this multiple of its guess, and of what the equations changed
 * there; for w, half of the first. In a thin wall the solutions share most of their error. */
MFQ_TUNED(usual_noise, 1.5);
MFQ_TUNED(wall_noise, 4);
/* With few layers they share all of it, so some noise is left that the equations have not removed.
 */
MFQ_TUNED(layer_noise, 3e-3);
/* Likewise at the tip of a crack, where no equation sees the sum of the two sides. */
MFQ_TUNED(tip_noise, 0.05);
/* Splines leave more weights free, so a random solution overstates the error of the best one. */
MFQ_TUNED(spline_share, 0.4);
/* Companions are scaled apart by this share of the errors that only the checks show. */
MFQ_TUNED(shared_share, 0.3);

#endif
