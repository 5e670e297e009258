/* The tuned constants of the self-check and the error estimate. */
#ifndef MFQ_CHECK_TUNING_H
#define MFQ_CHECK_TUNING_H

#include "flux/tuning.h"

/* A rule whose self-check is within the first bound is taken at once. Beyond it others are tried,
 * and the best gets a warning. One in which more than the second was found is refused. */
MFQ_TUNED(sound_doubt, 3e-3);
MFQ_TUNED(worst_doubt, 0.05);
/* An ordinary integrand has features this many times finer than the checks' fields, and errs by
 * that many times more at the least. */
MFQ_TUNED(harder, 2);

/* In spacings, by dimension: the radius of a bump at the limit of resolution. It errs by up to the
 * next constant in a sound rule. A share of the excess is what a field of ordinary width feels. */
static const double bump_radius[MFQ_MAX_DIM + 1] = {0, 24, 12, 8, 6};
MFQ_TUNED(sound_local_error, 0.3);
MFQ_TUNED(local_share, 0.015);
/* A weight may be this many times its usual size. A larger one comes of equations that contradict
 * each other in one place, where no bump may happen to lie. */
MFQ_TUNED(tallest_spike, 25);
/* A user's smooth integrand is about as hard as a core this many of the cloud's radii wide. */
MFQ_TUNED(wide_core, 1.2);
/* A part's scale may be off by this many times what the smooth fields show. */
MFQ_TUNED(hidden_errors, 30);
/* A tile's relative error is below half of 1 - cos of the turn to its neighbours. More than this
 * is an edge, which the tiles unfold. */
MFQ_TUNED(sharpest_turn, 0.05);

/* The estimate is this multiple of the companions' spread. Four draws need 3.3 to be too small for
 * 3% of the integrals; the rest is for rules whose companions err less than they do. */
MFQ_TUNED(safety, 7.5);
/* From this relative spread on, companions miss the same features of the integrand as the rule. */
MFQ_TUNED(unresolved_spread, 0.03);
/* The shares of each source of error in a companion are fitted together, to the least estimate that
 * is too small for 2% of the integrals. The noise in w is the first multiple of what the equations
 * changed, with the second of the guess; and likewise in v. */
MFQ_TUNED(noise_of_w_change, 2.3);
MFQ_TUNED(noise_of_w, 0.06);
MFQ_TUNED(noise_of_v_change, 4.5);
MFQ_TUNED(noise_of_v, 1.15);
/* At the tip of a steep grading, cells are narrower than this share of the spacing. The equations
 * do not see the errors of their guess, so that has up to the second share more noise. */
MFQ_TUNED(fine_width, 0.51);
MFQ_TUNED(noise_if_fine, 1.5);
/* Likewise for the findings, for what is uncertain of a found rim, and for the error that an
 * averaged normal leaves in its tile. */
MFQ_TUNED(wide_share, 3);
MFQ_TUNED(discord_share, 0.72);
MFQ_TUNED(scale_share, 0.13);
MFQ_TUNED(rim_share, 0.2);
MFQ_TUNED(averaged_share, 0.6);
/* In a wall of few layers all solutions share their error, so noise is left in w there. */
MFQ_TUNED(noise_in_walls, 0.03);
/* Over the cloud's radius: the wave number that stands for the wide error. An integrand that is
 * smoother than the check's cores then hardly feels it. */
MFQ_TUNED(wide_wave, 5.5);

#endif
