/* The angles and shares by which every stage judges how two faces lie to each other. */
#ifndef MFQ_NODES_TUNING_H
#define MFQ_NODES_TUNING_H

#include "base/tuning.h"

/* Cosines between normals. Within 26 degrees two walls are parallel, and within 40 two faces may
 * lie on one sheet. A turn of more than 60 is a crease for sure; a hexagon's is not. Beyond minus
 * that they are opposite, which the sides of a right angle are not. */
MFQ_TUNED(parallel_cosine, 0.9);
MFQ_TUNED(sheet_cosine, 0.77);
MFQ_TUNED(steep_cosine, 0.49);

/* Sines of a chord over a tangent plane: clearly off it, and more than a rough normal explains. */
MFQ_TUNED(askew_sine, 0.05);
MFQ_TUNED(sheet_misfit, 0.35);
/* The share of a distance by which a node may seem to lie beyond a curved crease or wall. */
MFQ_TUNED(chord_slack, 0.22);
/* A gap that is narrower than this share of the spacing takes no area from the sheet at its mouth,
 * and a node that near to a crease lies on it. */
MFQ_TUNED(hairline, 1e-4);
/* The sides of a curved crack seem to overlap by this share, times the square of their turn. */
MFQ_TUNED(curved_overlap, 0.1);

/* A normal is suspect if it fits its sheet worse than this, and so many times worse than a
 * neighbour's does. */
MFQ_TUNED(least_misfit, 0.01);
MFQ_TUNED(misfit_contrast, 10);

/* A node's foot on a side is a ghost unless another node is nearer to it than this share. */
MFQ_TUNED(nearly_nearest, 0.8);
/* A wall that all but touches a side within so many spacings leaves a sliver. The sides of a period
 * are moved away from more than so many nodes of such a wall. */
MFQ_TUNED(sliver_spacings, 3);
MFQ_TUNED(harmless_touch, 0.3);

/* A stray lies over its neighbours by this many times their own scatter. If more than this share of
 * the points seem strays, they are no surface at all. */
MFQ_TUNED(stray_contrast, 20);
MFQ_TUNED(most_strays, 0.1);

/* A tile that is this many times longer than wide has run past the end of its sheet. */
MFQ_TUNED(overrun, 2.5);
/* A search for what may adjoin something goes this many times as far as that is large. */
MFQ_TUNED(overreach, 1.55);
/* Tiles, Voronoi cells and rough lengths give a winding number or a flux to within this. */
MFQ_TUNED(rough_flux_error, 0.24);

#endif
