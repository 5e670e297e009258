/* The tuned constants of cutting a shape with a box. */
#ifndef MFQ_CUT_TUNING_H
#define MFQ_CUT_TUNING_H

#include "base/tuning.h"

/* The boundary's place in a cut box is this much more accurate than its rule is on smooth
 * integrands, within these shares of the box. */
MFQ_TUNED(cut_margin, 0.01);
MFQ_TUNED(coarsest_cut, 1e-8);
MFQ_TUNED(finest_cut, 1e-12);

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
/* The normals on one side of a crease differ by at most this. A fit that fails takes a quarter. */
MFQ_TUNED(widest_turn, 0.7);
/* Sides that meet at a smaller angle are not told apart. */
MFQ_TUNED(least_crease, 2e-3);

#endif
