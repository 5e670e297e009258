/* The tuned constants of the survey. */
#ifndef MFQ_SURVEY_TUNING_H
#define MFQ_SURVEY_TUNING_H

#include "base/vector.h"
#include "nodes/tuning.h"

/* In spacings, by dimension: a ball that holds a node's neighbours. It serves the nodes within this
 * share of its radius, with neighbours up to that far from each. */
static const double ball_spacings[MFQ_MAX_DIM + 1] = {0, 12, 4.5, 3.6, 2.8};
MFQ_TUNED(served_share, 0.55);
/* Walls whose normals have this cosine cut a Voronoi cell once. On a curved one, fewer cuts err. */
MFQ_TUNED(same_wall, 0.97);

/* The spacing is a mean over the Voronoi cells within this many radii. */
MFQ_TUNED(averaged_radii, 4);
/* On stretched nodes it is this share of the Voronoi cells' length. On even ones, whose Voronoi
 * cells differ by chance, that is less than the root of their volume. */
MFQ_TUNED(length_share, 0.85);
/* Even nodes have this spacing for each unit of a Voronoi cell's width, and of a tile's radius. */
MFQ_TUNED(spacing_per_width, 1.4);
MFQ_TUNED(spacing_per_radius, 1.15);
/* It is at least this share of the boundary's, which must carry the equations too. */
MFQ_TUNED(boundary_share, 0.7);
/* It falls by at most this share of the distance, so that fine and coarse equations overlap. */
MFQ_TUNED(steepest, 0.3);
/* Lengths in this ratio clearly differ. */
MFQ_TUNED(clearly_larger, 1.22);
/* In spacings: nodes further apart say nothing about each other, and a shorter tile leaves nothing
 * open that they would resolve. */
MFQ_TUNED(near_spacings, 3);
/* A tile that the rim cuts to nothing keeps this share of the usual area. */
MFQ_TUNED(least_area, 1e-3);

/* In spacings: a thicker wall holds a polynomial of the usual order. In one thinner than the
 * second, splines outnumber the nodes and a kernel of high order swings. The third has few layers.
 */
MFQ_TUNED(thick_wall, 5.5);
MFQ_TUNED(thin_wall, 4.3);
MFQ_TUNED(few_layers, 2.5);

/* In spacings. Every gap up to this width is found; and between parallel walls, where the fields
 * differ most, as far as a stencil reaches. */
enum { MFQ_GAP_WIDTH = 4 };
static const double stencil_reach[MFQ_MAX_DIM + 1] = {0, MFQ_GAP_WIDTH, 14, 8, 6};

/* A ball that would shrink to no less than this share has settled. */
MFQ_TUNED(settled_share, 0.98);

/* A tile borders on an opening if its radius is this many times the width of those around it, and
 * more on irregular nodes. The equations would bridge a wider one too, but then give the integral
 * over a surface that the user may not have meant. */
MFQ_TUNED(opening_ratio, 3.5);
/* The tiles around it are those within this many radii; on a curve, where they are few, more. */
static const double surroundings[] = {[2] = 5, [3] = 2.5, [4] = 2};
/* In the widest Voronoi cell's widths: a ball that random nodes all but never leave empty. */
static const double void_radius[MFQ_MAX_DIM + 1] = {0, 20, 4.2, 2.6, 2.6};
/* Regular nodes leave none of this radius. Among them, nine Voronoi cells in ten have the second
 * share of the median volume; among random ones, about half. */
MFQ_TUNED(hollow_radius, 1.55);
MFQ_TUNED(regular_volumes, 0.74);
/* Once no rule was found, a hollow of this share of the usual size is named as the cause. */
MFQ_TUNED(suspect_share, 0.55);

/* In spacings: the disk that is rolled round an open surface. Neither a lattice nor random
 * points leave a gap so large, and it enters each opening that would be refused. Where it touches
 * this many points for each spacing, they line the rim. */
MFQ_TUNED(lattice_disk, 2);
MFQ_TUNED(random_disk, 4);
MFQ_TUNED(lined_rim, 0.85);
/* On a curve, random points leave gaps that are wider by up to so many of those disks. */
MFQ_TUNED(random_gaps, 6);

#endif
