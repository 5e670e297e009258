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

/* A bump at the limit of resolution errs by up to this much in a sound rule. A share of the excess
 * is what a field of ordinary width would feel. */
MFQ_TUNED(sound_local_error, 0.3);
MFQ_TUNED(local_share, 0.015);
/* A weight may be this many times its usual size. A larger one comes of equations that contradict
 * each other in one place, where no bump may happen to lie. */
MFQ_TUNED(tallest_spike, 25);
/* A user's smooth integrand is about as hard as a core this many of the cloud's radii wide, and
 * this many times steeper across a wall than the field of the tilt. */
MFQ_TUNED(wide_core, 1.2);
MFQ_TUNED(tilt_factor, 1.3);
/* A part's scale may be off by this many times what the smooth fields show. */
MFQ_TUNED(hidden_errors, 30);
/* A tile's relative error is below half of 1 - cos of the turn to its neighbours. More than this
 * is an edge, which the tiles unfold. */
MFQ_TUNED(sharpest_turn, 0.05);

/* The estimate is this multiple of the companions' spread. Four draws need 3.3 to be too small for
 * 3% of the integrals; the rest is for rules whose companions err less than they do. */
MFQ_TUNED(safety, 8);
/* The shares of each source of error in a companion are fitted together, to the least estimate that
 * is too small for 2% of the integrals. The noise is the first multiple of what the equations
 * changed, with the others of the guess of v and of w. */
MFQ_TUNED(noise_per_change, 2.6);
MFQ_TUNED(noise_of_v, 1.2);
MFQ_TUNED(noise_of_w, 0.065);
/* Likewise for the findings, and for the error that an averaged normal leaves in its tile. */
MFQ_TUNED(wide_share, 3);
MFQ_TUNED(discord_share, 0.72);
MFQ_TUNED(scale_share, 0.13);
MFQ_TUNED(averaged_share, 0.6);
/* Over the cloud's radius: the wave number that stands for the wide error. An integrand that is
 * smoother than the check's cores then hardly feels it. */
MFQ_TUNED(wide_wave, 5.5);

#endif
