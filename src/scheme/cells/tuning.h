/* The tuned constants of the cell scheme. */
#ifndef MFQ_SCHEME_CELLS_TUNING_H
#define MFQ_SCHEME_CELLS_TUNING_H

#include "local/tuning.h"
#include "scheme/tuning.h"

/* The side of a box, in spacings. A wall needs boxes narrower than itself, and smaller boxes bring
 * more joints. On a surface alone, a box must hold a face for each of its equations. */
MFQ_TUNED(side_2d, 3);
MFQ_TUNED(side_3d, 4);
MFQ_TUNED(side_surface, 8);
MFQ_TUNED(side_with_rim, 10); /* its joints are twice as wide */
/* With fewer boxes than this across a small solid, no interface is wet, and nothing fixes the
 * scale. */
MFQ_TUNED(fewest_boxes, 2.5);
/* A face stands for a disc that is this wide and this deep, in its tile's radius. Together the
 * discs must cover a curved boundary. */
MFQ_TUNED(tile_reach, 1.2);
MFQ_TUNED(tile_depth, 0.15);

/* With fewer unknowns than this for each equation of one cell, the nodes cannot carry the order. */
MFQ_TUNED(least_surplus_2d, 1.5);
MFQ_TUNED(least_surplus_3d, 2.5);

/* A stencil's radius, in spacings for each degree. Narrower ones are unstable at corners, and wider
 * ones are slower and less accurate. */
MFQ_TUNED(w_reach_2d, 0.75);
MFQ_TUNED(w_reach_3d, 0.62);
MFQ_TUNED(v_reach_2d, 1.15);
MFQ_TUNED(v_reach_3d, 0.98);
/* A thin wall has fewer nodes within it, and gets up to this much more. */
MFQ_TUNED(thin_reach, 0.35);
/* At the least, that of w reaches this far beyond the box, and that of v beyond that of w. */
MFQ_TUNED(box_cover, 1.1);
MFQ_TUNED(face_cover, 1.05);
/* One with too few nodes grows by steps of this factor. */
MFQ_TUNED(widening, 1.15);
/* A rim has few nodes for the same equations, so its stencil is this much wider than that of w. */
MFQ_TUNED(rim_cover, 1.7);
/* At this share of its stencil's radius, a face has a quarter of its freedom. */
MFQ_TUNED(fade, 0.6);

/* The equations are imposed up to this multiple of the truncation error. They are never softer
 * than the second value, or firmer than the factorisation's rounding allows. */
MFQ_TUNED(softness_per_error, 10);
MFQ_TUNED(softest, 1e-3);
MFQ_TUNED(qr_softness, 1e-8);
MFQ_TUNED(gram_softness, 1e-7);
/* Where a finer rule is known, a narrow facet may have no node, and would get large weights. */
MFQ_TUNED(softer_in_fit, 10);
/* Normals that are a little off contradict firm equations, and the weights swing. So each coarser
 * attempt is softer too, by this power of the coarsening. */
MFQ_TUNED(softening_power, 40);
/* Six nodes round a hole meet the equations only if their v vanish. So those of a cell are this
 * soft where the normal turns by a radian from face to face, and far firmer where it turns less. */
MFQ_TUNED(softness_at_turn, 0.05);
/* The slack of the joints' system. It keeps moments that no cell sees within the size of an
 * interface. */
MFQ_TUNED(joint_prior, 0.3);

#endif
