/* The tuned constants of cutting a shape with a box. */
#ifndef MFQ_CUT_TUNING_H
#define MFQ_CUT_TUNING_H

#include "base/tuning.h"

/* A lesser source of error, as the boundary's place or the ridge of a fit, may cost this share of
 * what the rule itself misses. */
MFQ_TUNED(lesser_error, 0.01);
/* That place is found to this share of a cut box at least, and to long_rounding at most. */
MFQ_TUNED(coarsest_cut, 1e-8);

/* The boundary is moved inward by this many roundings of a coordinate. So one that lies in a face
 * of a box belongs to the box on its inner side. */
MFQ_TUNED(nudge_grains, 64);
/* A coefficient below this many is noise. Without it, planes are flat and quadrics are short. */
MFQ_TUNED(noise_grains, 2);

/* A zero set is a graph over a square if the gradient varies by at most this share of its component
 * across the square. Above that, halving costs less than more Gauss points. */
MFQ_TUNED(most_bend, 0.7);
/* Each further degree of a Gauss rule gains the factor bend over this. */
MFQ_TUNED(bend_gain, 2.5);
/* Newton's method squares the error, so a step this short is the last that matters. */
MFQ_TUNED(last_newton_step, 1e-9);
/* Where regions are halved: off the middle, where a symmetric shape would have a face. */
MFQ_TUNED(off_middle, 0.4881317);

/* A level set is sampled in boxes of at most this share of its size, so small parts are seen. */
MFQ_TUNED(longest_leaf, 0.13);
/* However small a part of a formula's domain, its place is found to this share of its own size. */
MFQ_TUNED(loosest_leaf, 1e-6);
/* If an interpolant's terms fall more slowly than this over two degrees, the level is not smooth.
 * It has a crease if the interpolant misses by the second share of the box. */
MFQ_TUNED(slow_decay, 0.05);
MFQ_TUNED(crease_miss, 1e-4);
/* Between its samples, such a level may reach this many times as far as its interpolant. */
MFQ_TUNED(rough_range, 1.3);
/* Or else it has a seam, where the curvature jumps. Only this share of the miss survives in an
 * integral, and boxes are not halved beyond the second share of the one that is cut. */
MFQ_TUNED(seam_share, 0.02);
MFQ_TUNED(finest_seam, 0.04);
/* The sides of a crease are fitted this many times as far as the box reaches, so that one which
 * only touches it has enough points. */
MFQ_TUNED(fit_reach, 1.3);
/* Sides that meet at a smaller angle are not told apart. */
MFQ_TUNED(least_crease, 2e-3);
/* Where few points leave a side open, its terms are taken to fall by this with each degree. */
MFQ_TUNED(expected_decay, 0.3);

/* A chord of scattered points is this much too long, so that a sixth of them land on the box. */
MFQ_TUNED(chord_overshoot, 1.035);
/* A curved shape may misjudge a point at its boundary, so they keep this share of a part's mean
 * thickness away from it. */
MFQ_TUNED(inner_margin, 0.003);
/* Recombination avoids a smaller pivot, which would spoil its table. */
MFQ_TUNED(small_pivot, 0.01);

#endif
