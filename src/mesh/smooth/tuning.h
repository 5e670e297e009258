/* The tuned constants by which the smooth faces of a mesh are found and fitted. */
#ifndef MFQ_MESH_SMOOTH_TUNING_H
#define MFQ_MESH_SMOOTH_TUNING_H

#include "base/tuning.h"

/* Cosines. Facets that turn by more than 55 degrees meet in a crease; a circle of seven sides, the
 * fewest that Gmsh gives one, turns by less. A fit of heights reaches 60 degrees round, and one of
 * a quadric 100. A facet lies on a fitted surface only if it leans from it by less than 35. */
MFQ_TUNED(crease_cosine, 0.57);
MFQ_TUNED(height_cosine, 0.49);
MFQ_TUNED(quadric_cosine, -0.17);
MFQ_TUNED(leaning_cosine, 0.82);

/* A face ends where the best fit across an edge is this many times worse than the best beside it.
 * A smooth surface comes close to a plane wherever its curvature changes sign. */
MFQ_TUNED(plane_contrast, 1000);
MFQ_TUNED(quadric_contrast, 50);

/* The points of a fit, for each of its terms. */
MFQ_TUNED(points_per_term, 1.7);

/* Two normals at a vertex are one if they differ by less than this many times their estimated
 * errors, plus the least crease, but never by more than the last, in radians. */
MFQ_TUNED(error_safety, 3);
MFQ_TUNED(faintest_crease, 0.01);
MFQ_TUNED(widest_tangent, 0.25);

/* A fit whose normal is this good, in radians, is exact. */
MFQ_TUNED(exact_normal, 1e-10);

/* A fit of degree 6 that is this many times closer than a quadric shows a smooth face. Over the end
 * of a fillet it is at most 15 times closer. If it gains less than the second factor, and misses by
 * less than the third share of the mesh's size, both miss by the rounding of the file. */
MFQ_TUNED(smooth_contrast, 50);
MFQ_TUNED(noise_contrast, 3);
MFQ_TUNED(noise_in_files, 1e-6);

/* The doubt in a bulge, as a share of it, for the angle a at which it leaves its facet. The first
 * constant times a^2 is about twice the error of cubic patches on cylinders and tori. At the second
 * angle, that of a polygon of ten sides, a polygon is as likely as a curve. */
MFQ_TUNED(cubic_error, 0.2);
MFQ_TUNED(doubtful_slope, 0.3);
/* A fold that turns this many times more than any beside it may be a crease. */
MFQ_TUNED(lone_fold, 3);
/* A face of one facet may be part of a curve, if its borders turn by less than this chord. */
MFQ_TUNED(doubtful_turn, 1.25);
/* Companions differ by this share of that doubt, since an estimate is a multiple of their spread.
 */
MFQ_TUNED(shape_doubt_share, 0.16);
/* The middle of a facet follows a fit only as far as this share of its width. */
MFQ_TUNED(most_shift, 0.01);

/* Two vertices or faces touch if they are nearer than this share of their edges, and than rounding
 * can tell. Two smooth shapes meet if they are nearer than the second share of their bulges. */
MFQ_TUNED(touching_share, 0.01);
MFQ_TUNED(meeting_share, 0.25);

#endif
