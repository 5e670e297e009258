/* Nodes on corners and edges whose normal is an average.
 *
 * An averaged normal belongs to neither side, so the flux through its node would be wrong by a
 * share that does not shrink with the spacing. Such a face is left out of the boundary's rule. */
#ifndef MFQ_NODES_AVERAGED_H
#define MFQ_NODES_AVERAGED_H

#include "nodes/cloud.h"

/* Completes a new cloud: sets cloud->averaged and cloud->left_out. */
mfq_status mfq_find_averaged(mfq_cloud *cloud);

#endif
