/* The tuned constants of local rules. */
#ifndef MFQ_LOCAL_TUNING_H
#define MFQ_LOCAL_TUNING_H

#include "base/tuning.h"

/* A monomial is unseen if what is new in it is below this share of the largest of its degree. From
 * the fourth degree on, the share falls by the second factor with each. */
MFQ_TUNED(unseen, 3e-3);
MFQ_TUNED(unseen_decay, 0.3);

MFQ_TUNED(thin_edge, 0.3);
MFQ_TUNED(least_step, 0.03);
MFQ_TUNED(most_in_layers, 128);
MFQ_TUNED(width_per_sag, 80);

MFQ_TUNED(line_cosine, 0.85);
MFQ_TUNED(line_growth, 3);
MFQ_TUNED(line_first_pole, 3);
MFQ_TUNED(line_second_pole, 5);
MFQ_TUNED(line_swing, 3);
MFQ_TUNED(most_bending, 0.25);

MFQ_TUNED(cluster_ball, 0.7);
MFQ_TUNED(stencil_surplus, 2.2);
MFQ_TUNED(stencil_widening, 1.4);
MFQ_TUNED(stencil_tries, 3);
MFQ_TUNED(reach_per_degree, 0.6);
MFQ_TUNED(dearest_moment, 0.2);
MFQ_TUNED(most_change, 1);
MFQ_TUNED(negligible_moment, 1e-6);

MFQ_TUNED(noise_share, 1);
MFQ_TUNED(least_noise, 1e-2);
MFQ_TUNED(unmet_share, 0.1);
MFQ_TUNED(line_doubt_share, 0.1);
MFQ_TUNED(positive_share, 0.1);

#endif
