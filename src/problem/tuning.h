/* The tuned constants of the problems. */
#ifndef MFQ_PROBLEM_TUNING_H
#define MFQ_PROBLEM_TUNING_H

#include "flux/tuning.h"
#include "rule/tuning.h"
#include "scheme/tuning.h"

/* The equations see only the difference of the v on the two sides of a crack or of a wall of one
 * layer. The tiles know their sum better, so within these widths, in spacings, a change costs more:
 * by this factor in a wall, and by its square in a crack. */
MFQ_TUNED(narrow_crack, 0.5);
MFQ_TUNED(one_layer, 1.25);
MFQ_TUNED(stiffness, 1e-2);

/* A layer's line turns by less than 14 degrees in a step, and ends before a step of the second
 * share of the spacing. */
MFQ_TUNED(straight_layer, 0.97);
MFQ_TUNED(thin_step, 0.7);
/* Nodes have layers if a tenth of the Voronoi cells are below this share of a round one as wide. */
MFQ_TUNED(layer_volume, 0.2);

/* Up to this many unknowns, edges take up much of a solid, and MFD takes about a second. */
MFQ_TUNED(small_solid, 12000);
/* Up to this many, a smooth one has too few wet interfaces to fix the scale well. */
MFQ_TUNED(tiny_solid, 1200);
/* From here on, cells are as accurate as BSP on a surface alone, and faster. */
MFQ_TUNED(large_surface, 5000);
MFQ_TUNED(large_with_rim, 20000);
/* Uniform knots waste the fine nodes. Beyond this ratio of spacings, MFD gains more from them than
 * it costs. */
MFQ_TUNED(graded_ratio, 4);
/* BSP's knot spacing, in coarse spacings. The elliptic pair has one equation for each spline, so
 * its knots can be finer. A surface alone meets several layers of splines, nearly dependent on it,
 * and on a curve or in a fit each knot cell brings about q equations. */
MFQ_TUNED(domain_knot_ratio, 4);
MFQ_TUNED(elliptic_knot_ratio, 2.5);
MFQ_TUNED(surface_knot_ratio, 6);
MFQ_TUNED(knot_ratio_per_order, 1.6);
/* More equations than this for each unknown leave no room for constraints and a stable rule. */
MFQ_TUNED(most_equations, 0.85);
MFQ_TUNED(most_equations_on_surface, 5);

/* A spline that barely reaches the nodes gives an equation that costs more in large weights than
 * it gains. Equations are imposed only up to this share of the squared truncation error. Along
 * edges and on surfaces such splines abound, and it pays to be far softer. */
MFQ_TUNED(smooth_softness, 1e-4);
MFQ_TUNED(edge_softness, 5e-3);
MFQ_TUNED(surface_softness, 0.02);
/* With v known, the right-hand side is exact for such splines too. */
MFQ_TUNED(firmer_if_known, 0.03);
/* A finer known rule leaves only the trouble of walls that are too thin for q layers of nodes.
 * There, this share of all nodes lies on the boundary. */
MFQ_TUNED(share_in_walls, 0.65);
/* At a surface's edges, firm equations are so hard to meet that the weights of a whole fin shrink
 * instead. If this share of the faces lies at one, they are as soft as those of wider knots. */
MFQ_TUNED(edged_share, 0.005);
MFQ_TUNED(wider_at_edges, 6);

/* Of the waves that probe a known rule, in spacings: about the shortest that the equations resolve.
 * Singular values below this share of its error are given up. Less leaves large weights, and more
 * costs accuracy. */
MFQ_TUNED(probe_wavelength, 12);
MFQ_TUNED(cutoff_per_error, 0.5);
/* In a fit, a face at right angles to a known point's normal gets exp(-this) of its share. */
MFQ_TUNED(normal_affinity, 8);
/* Of a flux's equation in a fit. Narrow faces have too few nodes to meet them all, and with more
 * than this they would try, by large weights. */
MFQ_TUNED(flux_weight, 2e-3);

/* Of a surface's area: the error for each unit of the normals' squared scatter, and what the tiles
 * miss beside the creases. */
MFQ_TUNED(rough_error, 0.5);
MFQ_TUNED(error_at_creases, 1e-3);
/* Firm equations would be met by favouring the normals that scatter least, which loses area. */
MFQ_TUNED(rough_softness, 0.1);

/* A given measure that is off by more than this, and by the square of `refused_checks` self-checks,
 * limits the accuracy. */
MFQ_TUNED(noted_mismatch, 1e-6);

#endif
