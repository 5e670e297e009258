/* Finds the borders at which the plates turn little or not at all: shallow creases, and the ends of
 * fillets.
 *
 * Most faces of a made part are planes or quadrics, and any smooth face is locally close to one. So
 * these are fitted everywhere, and extended over the plates nearby. A border is an edge across
 * which no fit is nearly as good as the best beside it. */
#ifndef MFQ_MESH_BORDERS_H
#define MFQ_MESH_BORDERS_H

#include "mesh/sectors.h"

mfq_status mfq_find_borders(mfq_sectors *sectors);

#endif
