/* The tuned constants by which the smooth faces of a mesh are found and fitted. */
#ifndef MFQ_MESH_TUNING_H
#define MFQ_MESH_TUNING_H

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

/* Of a fit: the points for each term, what is left of a column that adds nothing, and the greatest
 * gain from its heights to its slope. */
MFQ_TUNED(points_per_term, 1.7);
MFQ_TUNED(dependent_column, 1e-6);
MFQ_TUNED(greatest_gain, 300);

/* Two normals at a vertex are one if they differ by less than this many times their estimated
 * errors, plus the least crease, but never by more than the last, in radians. */
MFQ_TUNED(error_safety, 3);
MFQ_TUNED(least_crease, 0.01);
MFQ_TUNED(widest_tangent, 0.25);

/* Makes the doubt in the volume under cubic patches about twice their error on cylinders and tori.
 */
MFQ_TUNED(cubic_error, 0.2);

#endif
