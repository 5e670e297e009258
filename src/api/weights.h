/* The way into the weight calls for libmfquad_mpi. */
#ifndef MFQ_API_WEIGHTS_H
#define MFQ_API_WEIGHTS_H

#include "system/team.h"

#include <mfquad/weights.h>

/* mfq_weights() without variants. All processes of the team must give the same nodes and ask for
 * the same rule. */
mfq_status mfq_weights_in_team(mfq_team *team, const mfq_nodes *nodes, const mfq_options *options,
                               double *w, double *v, mfq_report *report);

#endif
