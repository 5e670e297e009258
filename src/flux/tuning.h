/* The tuned constants of the test fields. */
#ifndef MFQ_FLUX_TUNING_H
#define MFQ_FLUX_TUNING_H

#include "survey/tuning.h"

/* A source's flux errs by about this share of (h / clearance)^q. Its trust is one over this power
 * of that: less than the square, since the errors of shallow sources partly cancel. */
MFQ_TUNED(flux_error, 0.05);
MFQ_TUNED(trust_power, 1.5);
/* Fields with less than this share of the best one's trust are not worth their time. */
MFQ_TUNED(negligible_trust, 1e-3);
/* In spacings: with this clearance a field is more accurate than the first guess for sure. */
MFQ_TUNED(ample_clearance, 2.1);
/* The first guess integrates a field that the nodes resolve to within this share. */
MFQ_TUNED(guess_error, 0.04);

/* A beam is as easy to integrate as the field of a source this many times less deep. */
MFQ_TUNED(beam_per_depth, 2.5);
/* Most of a field's flux lies within this share of its radius, and it speaks for the boundary
 * within `overreach` radii. */
MFQ_TUNED(waist, 0.5);

/* In spacings: a scheme can form the field of a wider pocket. */
MFQ_TUNED(widest_pocket, 8);
/* A pocket's source speaks for so many of its radii. */
MFQ_TUNED(pocket_reach, 0.8);
/* Nodes are refined where their spacing is below this share of the coarse one. A core there is so
 * many spacings wide, and speaks for the nodes within so many of its radii. */
MFQ_TUNED(refined_share, 0.4);
MFQ_TUNED(core_spacings, 4);
MFQ_TUNED(core_reach, 2);
/* Of a core's flux: about the error of a rule that does not impose it. */
MFQ_TUNED(core_error, 1e-4);
/* Of a constraint's error: the residual that costs as much as changing one weight by its size. */
MFQ_TUNED(slack_share, 0.2);

/* The usual error of the tiles' area as a share of its bound, and of the fluxes' mean as a share
 * of their scatter. The bound of the volume is tight. */
MFQ_TUNED(usual_share, 0.4);
/* Two kinds of field agree if their means are no further apart than this many scatters. */
MFQ_TUNED(agreeing_scatters, 3);

/* Of a tile's area: its error for a turn of one radian to its neighbours. That goes with the fourth
 * power where the sheet unrolls, and on a dome with a multiple of the square. */
MFQ_TUNED(curved_error, 1.0 / 16);
MFQ_TUNED(dome_error, 1.5);
/* And where it runs over a knife edge, would have to wrap round a corner, or lies at any crease or
 * beside a face that is left out. */
MFQ_TUNED(knife_error, 0.05);
MFQ_TUNED(inner_corner_error, 0.15);
MFQ_TUNED(crease_error, 0.015);
/* The corrections for curved creases and for the tiles' sag are good to this share of their sum,
 * and the sag to the second of its absolute sum. */
MFQ_TUNED(correction_error, 0.3);
MFQ_TUNED(absolute_sag_error, 0.05);
/* The divergence theorem passes about this share of the whole boundary's error on to any sheet. */
MFQ_TUNED(leak_share, 0.1);
/* The equations tie the volume to the area, and a firmer constraint would fight them. */
MFQ_TUNED(least_volume_error, 5e-4);
/* The share by which tiles and Voronoi cells may err at edges where nothing checks them. */
MFQ_TUNED(unchecked_error, 3e-3);

#endif
