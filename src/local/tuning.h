/* The tuned constants of local rules. */
#ifndef MFQ_LOCAL_TUNING_H
#define MFQ_LOCAL_TUNING_H

#include "base/tuning.h"

/* A monomial is unseen if what is new in it is below this share of the largest of its degree. */
MFQ_TUNED(unseen, 3e-3);

/* An edge is one step long, unless it is shorter than the first share of the mesh's width there.
 * Then it is that part of a step, but at least the second constant, so a stencil in a layer is thin
 * without holding all of it. For each monomial, it has room for the third number of nodes. */
MFQ_TUNED(thin_edge, 0.3);
MFQ_TUNED(least_step, 0.03);
MFQ_TUNED(most_in_layers, 128);
/* In a solid, a layer that is thinner than the sag of its edges is no layer in a straight frame. So
 * its width counts as at least this many sags. */
MFQ_TUNED(width_per_sag, 80);

/* A mesh line goes on through an edge that turns by less than 32 degrees, and whose length is
 * within the second factor of its own. It is shortened until its weights add up to less than the
 * third constant in size. */
MFQ_TUNED(line_cosine, 0.85);
MFQ_TUNED(line_growth, 3);
MFQ_TUNED(line_swing, 3);
/* An element's bent edges are ignored if they change its measure by more than this share. */
MFQ_TUNED(most_bending, 0.25);

/* A cluster's seed claims the first number of nodes for each monomial, within the second number of
 * steps for each degree. With half as much again the solve is a fifth faster, but on tetrahedra it
 * errs several times as much. */
MFQ_TUNED(cluster_ball, 0.7);
MFQ_TUNED(cluster_reach, 0.7);
/* Likewise for a stencil, which has one more step. It is tried so many times, each time with this
 * many times the nodes. */
MFQ_TUNED(stencil_surplus, 2.2);
MFQ_TUNED(reach_per_degree, 0.6);
MFQ_TUNED(stencil_tries, 3);
MFQ_TUNED(stencil_widening, 1.4);
/* A moment is given up if it alone would change the weights by the first share of their sizes, in
 * the mean, and more are until none changes by the second. Twice the first share harms twice as
 * many random meshes, and half of it gains a third less on smooth integrands. */
MFQ_TUNED(dearest_moment, 0.2);
MFQ_TUNED(most_change, 1);
/* An open rule must reach out to the boundary, which takes far greater changes. */
MFQ_TUNED(most_open_change, 30);
/* A moment counts as met within this share of the cluster's measure. */
MFQ_TUNED(negligible_moment, 1e-6);

/* A companion's noise is the first multiple of the rule's own changes. Elements above the second
 * order need no change and still err, so they have at least the second multiple of a weight. */
MFQ_TUNED(noise_per_xi, 0.56);
MFQ_TUNED(noise_in_elements, 3);
/* It also differs by these shares of the unmet moments and of the highest degree's change. */
MFQ_TUNED(unmet_share, 0.29);
MFQ_TUNED(top_share, 0.11);

/* A negative weight is raised to this share of its node's size. */
MFQ_TUNED(positive_share, 0.1);

#endif
