/* The tuned constants of the schemes. */
#ifndef MFQ_SCHEME_TUNING_H
#define MFQ_SCHEME_TUNING_H

#include "survey/tuning.h"

/* The size of a v or of a rim's weight, as a share of its measure. A small share keeps them nearly
 * uniform, and leaves it to the others to meet the equations. Beside edges v must bend twice as
 * easily, or large w would have to force it. */
MFQ_TUNED(v_share, 0.3);

/* MFD's equations for each unknown. More are more accurate, but cost time and raise K_w, steeply
 * near 0.8. Wide stencils reach the same accuracy with fewer. */
MFQ_TUNED(narrow_equations, 0.65);
MFQ_TUNED(wide_equations, 0.45);
/* In space a large job is all factorisation, which costs the square of the equations. So their
 * share falls to this between these sizes. That doubles the error, but finer nodes gain more. */
MFQ_TUNED(lean_equations, 0.335);
MFQ_TUNED(small_unknowns, 18000);
MFQ_TUNED(large_unknowns, 42000);
/* The step of a grid, in spacings. Its stencils reach beyond the boundary and add equations there,
 * so it is coarser than a fitted X. */
MFQ_TUNED(grid_ratio, 1.9);

/* Thinning's first threshold, in steps; no greedy pass with it packs as densely as the step asks.
 * It decays by the second. Closer than the third, two points are one to a stencil. */
MFQ_TUNED(first_threshold, 0.9);
MFQ_TUNED(threshold_decay, 0.95);
MFQ_TUNED(last_threshold, 0.1);
/* In the first threshold: how far apart the sides of a thin wall seem to be, if its boundary nodes
 * are in Y and if they are not. */
MFQ_TUNED(closed_wall, 0.65);
MFQ_TUNED(open_wall, 2);
/* In spacings: a wall of a closed rule has room for points between its sides from here on. */
MFQ_TUNED(three_layers, 1.8);

/* A patch is this share of its stencil across. In a wider one, errors at the rim begin to show. */
MFQ_TUNED(patch_width, 0.3);
/* With few nodes a stencil shrinks to all of X, but not below this many for each polynomial. */
MFQ_TUNED(fewest_nodes, 1.5);
/* A stencil takes no site whose spacing is below this share of its own. */
MFQ_TUNED(finest_share, 0.5);
/* It is rough if its sites' spacings scatter by this share. */
MFQ_TUNED(graded_scatter, 0.15);
/* On the unit ball: a pivot, and an error of a functional, that a rough stencil may neglect. */
MFQ_TUNED(faint, 0.03);
/* An error on a polynomial that is more than rounding, and one that is too much even if rough. */
MFQ_TUNED(largest_defect, 1e-9);
MFQ_TUNED(largest_rough_defect, 1e-3);
/* Sound one-sided stencils have weights whose absolute sum grows about so with the order. */
MFQ_TUNED(stable_sum, 10);
MFQ_TUNED(stable_sum_growth, 2.5);

/* A face lies along BSP's knots if its normal's cosine with their axis is above this. */
MFQ_TUNED(along_knots, 0.995);
/* Where most do, the grid is tilted by this angle, about which nothing is special. */
MFQ_TUNED(knot_tilt, 0.5);
/* A change of the knot spacing by this share is as bad as slivers along all such faces. */
MFQ_TUNED(dear_change, 0.15);
/* In knot cells: a sliver whose splines vanish in the ridge. */
MFQ_TUNED(harmless_sliver, 0.02);

#endif
