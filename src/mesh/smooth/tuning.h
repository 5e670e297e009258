/* The tuned constants by which the smooth faces of a mesh are found and fitted. */
#ifndef MFQ_MESH_SMOOTH_TUNING_H
#define MFQ_MESH_SMOOTH_TUNING_H

#include "nodes/tuning.h"

/* Facets that turn by more than 55 degrees meet in a crease; a circle of seven sides, the fewest
 * that Gmsh gives one, turns by less. A fitted height reaches as far round. */
MFQ_TUNED(crease_cosine, 0.57);

/* A fit is clearly better than another if it is the first number of times closer; over the end of a
 * fillet, one of degree 6 is at most 15 times closer than a quadric. A plane needs the second,
 * since a smooth surface comes close to one wherever its curvature changes sign. */
MFQ_TUNED(fit_contrast, 50);
MFQ_TUNED(plane_contrast, 1000);

/* The points of a fit, for each of its terms. */
MFQ_TUNED(points_per_term, 1.7);

/* A difference, a residual or a fold is real if it is this many times what errors explain. */
MFQ_TUNED(error_safety, 3);
/* Two normals at a vertex are one if they differ by no more than their errors and the first angle,
 * and never if by more than the second, in radians. */
MFQ_TUNED(faintest_crease, 0.01);
MFQ_TUNED(widest_tangent, 0.25);

/* The doubt in a cubic patch, as a share of its height, if it leaves its facet at the angle a. The
 * first constant times a^2 is about twice its error on cylinders and tori. At the second angle,
 * that of a polygon of ten sides, a polygon is as likely as a curve. */
MFQ_TUNED(cubic_error, 0.2);
MFQ_TUNED(doubtful_slope, 0.3);
/* A skew s means that the curvature changes by 18 s of itself along the side. */
MFQ_TUNED(skew_per_slope, 18);
/* A face of one facet may be part of a curve, if its feature edges turn by less than this chord. */
MFQ_TUNED(doubtful_turn, 1.25);
/* Companions differ by this share of that doubt, since an estimate is a multiple of their spread.
 */
MFQ_TUNED(shape_doubt_share, 0.16);
/* The middle of a facet follows a fit only as far as this share of its width. */
MFQ_TUNED(most_shift, 0.01);

/* Two vertices or faces touch if they are nearer than this share of their edges, and than rounding
 * can tell. Two smooth shapes meet if they are nearer than the second share of their cubic
 * patches. */
MFQ_TUNED(touching_share, 0.01);
MFQ_TUNED(meeting_share, 0.25);

#endif
