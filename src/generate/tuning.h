/* The tuned constants of the generators. Lengths are in spacings. */
#ifndef MFQ_GENERATE_TUNING_H
#define MFQ_GENERATE_TUNING_H

#include "shape/tuning.h"

/* The least distance between nodes of the front, and between sampled ones of the boundary.
 * Measured, so that a node stands for h^(dim-1) of the boundary and for h^dim of the interior. */
MFQ_TUNED(surface_separation, 0.88);
MFQ_TUNED(interior_separation_2d, 0.926);
MFQ_TUNED(interior_separation_3d, 0.932);
MFQ_TUNED(sampled_separation_2d, 0.64);
MFQ_TUNED(sampled_separation_3d, 0.68);
/* On a curved surface a step along the tangent shrinks when it is projected; by no more than this
 * factor while the radius of curvature is above two spacings. */
MFQ_TUNED(surface_stretch, 1.1);
/* A proposal is exactly one separation from its parent; this allows for rounding. */
MFQ_TUNED(proposal_slack, 1e-3);
/* The front's interior nodes lie so deep that they slip into no gap between boundary nodes. Samples
 * lie deeper, since the boundary nodes stand for the layer above; those in the tube give them. */
MFQ_TUNED(front_depth, 0.35);
MFQ_TUNED(sampled_depth, 0.5);
MFQ_TUNED(tube_radius, 1.5);

/* A wall of up to this thickness leaves the front no room. A facet that is nearer than the second
 * may be the node's own. */
MFQ_TUNED(thickest_wall, 2);
MFQ_TUNED(thinnest_wall, 1e-4);
/* Its middle must lie this share of its thickness deep: from a node on an edge, the way across runs
 * along a facet. Its far side turns safely beyond the right angle of most edges. */
MFQ_TUNED(middle_depth, 0.3);
MFQ_TUNED(far_side_cosine, -0.2);
/* Without facets, a shape that is less than this across cannot show a wall. */
MFQ_TUNED(fewest_across, 8);

/* The spacing in heights of a low step, which then gets a middle row of nodes; and its least share
 * of the one that was asked for. */
MFQ_TUNED(spacing_per_height, 0.45);
MFQ_TUNED(finest_step, 0.08);
/* A step that is lower still matters too little. */
MFQ_TUNED(lowest_step, 0.01);
/* Steps all over are no details, but the roughness of a scan: they may add this many nodes for each
 * that there would have been. */
MFQ_TUNED(most_added, 8);

#endif
