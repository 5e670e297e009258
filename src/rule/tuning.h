/* The tuned constants of the search for a rule. */
#ifndef MFQ_RULE_TUNING_H
#define MFQ_RULE_TUNING_H

#include "check/tuning.h"

/* As for the self-check: beyond the first K other rules are tried and a warning is given, and
 * beyond the second a rule is refused. */
MFQ_TUNED(sound_stability, 6);
MFQ_TUNED(worst_stability, 1000);
/* A rule this unstable has collapsed. */
MFQ_TUNED(collapsed_stability, 20);
/* The checks are rough, and earlier plans promise more. A later one must seem this much better. */
MFQ_TUNED(clear_gain, 2);
/* A given scale or measure is refused if it is off by more than this, and by more than so many
 * self-checks. */
MFQ_TUNED(refused_mismatch, 5e-3);
MFQ_TUNED(refused_checks, 10);

/* Each coarsening takes about a quarter of the equations in the plane. */
MFQ_TUNED(coarsening_step, 1.13);
/* A positive solution of random equations exists only while they are fewer than half the unknowns.
 * So positive MFD starts with this share of its usual equations. */
MFQ_TUNED(positive_mfd_share, 0.85);

/* A volume below this share of an even one is thin, and its weight is as much stiffer. */
MFQ_TUNED(thin_share, 0.5);
/* In spacings: the balls that calm a rule, whose bumps its equations must resolve; narrower ones
 * harm layers. A new one starts where their sum is below the third number. */
MFQ_TUNED(calm_radius_2d, 16);
MFQ_TUNED(calm_radius_3d, 10);
MFQ_TUNED(least_cover, 0.6);
/* A moment there is given up if it alone would change the weights by this share, in the mean. */
MFQ_TUNED(most_calm_change, 0.15);

/* Constraints may say nearly the same, and the responses to them are not exact. */
MFQ_TUNED(pull_ridge, 1e-8);

/* A residual is not worth lowering below this share of the error on the smoothest fields. */
MFQ_TUNED(hidden_share, 0.1);
/* In bytes: the cloud, its survey and the vectors of the solve, for each unknown. A job smaller
 * than the second does not ask how much memory there is. */
MFQ_TUNED(bytes_per_unknown, 160);
MFQ_TUNED(small_job, 64e6);

#endif
