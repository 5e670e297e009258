/* The tuned constants of the solvers. Those of the ridge are in ridge.h. */
#ifndef MFQ_SOLVE_TUNING_H
#define MFQ_SOLVE_TUNING_H

#include "base/tuning.h"

/* The iteration ends when a step changes x by less than this share. Rounding alone keeps them near
 * 1e-9 in the directions that no equation fixes. However much is tolerated, it goes on while they
 * change it by more than the second. */
MFQ_TUNED(negligible_step, 1e-7);
MFQ_TUNED(longest_final_step, 1e-4);

/* The root of mu for positive weights, as a share of the mean entry. A wide bend keeps weights away
 * from zero, so that the iteration ends early. */
MFQ_TUNED(bend_share, 0.2);
/* Where no positive solution exists, the iterates shrink below this share or the steps stall. */
MFQ_TUNED(collapsed_share, 0.6);

/* By which the simplex method may miss an equation of the usual norm. The equations are nearly
 * dependent, and a smaller tolerance makes the bases singular. */
MFQ_TUNED(simplex_tolerance, 1e-9);

#endif
