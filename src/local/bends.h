/* A layer on a curved wall is curved with it. Where its edges are on no line that would tell so,
 * as on a wall of triangles, they take the bend of the wall's edge beneath them. */
#ifndef MFQ_LOCAL_BENDS_H
#define MFQ_LOCAL_BENDS_H

#include "local/lines.h"

/* Also widens the graph's nodes to the sag of their edges. */
mfq_status mfq_bend_layers(const mfq_lines *lines, bool is_flat);

#endif
