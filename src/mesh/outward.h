/* What a skin needs of its facets as a shape. */
#ifndef MFQ_MESH_OUTWARD_H
#define MFQ_MESH_OUTWARD_H

#include "mesh/skin.h"

#include <mfquad/shapes.h>

/* Makes the skin the boundary. That of a surface is turned outward. That of a domain loses the
 * faces that lie on each other, as at hanging vertices and between blocks that share none. Those of
 * a crack stay: they belong to one body, and match corner by corner. Writes what was done to
 * `note`.
 */
mfq_status mfq_settle_skin(mfq_skin *skin, size_t size, char *note);

mfq_status mfq_shape_of_skin(const mfq_skin *skin, mfq_shape **out);

#endif
