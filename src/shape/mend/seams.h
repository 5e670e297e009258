/* Closes the seams of a mesh: welds its vertices, and stitches those that lie on an open side. */
#ifndef MFQ_SHAPE_MEND_SEAMS_H
#define MFQ_SHAPE_MEND_SEAMS_H

#include "shape/mend/mending.h"
#include "shape/mend/topology.h"

/* Ends with the sides paired. Some may still be open. */
mfq_status mfq_close_seams(mfq_topology *mesh, mfq_mending *mending);

#endif
