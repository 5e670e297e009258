/* Closes the holes of a mesh with triangles between the vertices of their rims. */
#ifndef MFQ_SHAPE_MEND_HOLES_H
#define MFQ_SHAPE_MEND_HOLES_H

#include "shape/mend/mending.h"
#include "shape/mend/topology.h"

/* Closes every hole, however large: its cap may turn out to lie within another body. */
mfq_status mfq_close_holes(mfq_topology *mesh, mfq_mending *mending);

#endif
