/* Weights for nodes on a shape, whose facets give the boundary terms of the divergence theorem. */
#ifndef MFQ_API_SHAPE_WEIGHTS_H
#define MFQ_API_SHAPE_WEIGHTS_H

#include "api/call.h"

/* mfq_run() or mfq_run_surface(), with the curved facets of the nodes' own mesh if they have one.
 */
mfq_status mfq_run_nodes(const mfq_nodes *nodes, const mfq_options *options, mfq_errand errand,
                         mfq_outputs out);

#endif
