/* The boundary of the solid in which closed shells have a positive winding number.
 *
 * Each facet is cut where others meet it, and a piece stays if the solid is behind it and not
 * before it. The pieces need not fit to the last bit, since a sliver carries no weight in an
 * integral. So there are no exact predicates here. */
#ifndef MFQ_SHAPE_MEND_UNION_H
#define MFQ_SHAPE_MEND_UNION_H

#include "base/memory.h"
#include "shape/facets.h"
#include "shape/mend/mending.h"

typedef MFQ_LIST(mfq_facet) mfq_facet_list;

/* Each sheet of `facets` is a closed shell, and their normals are turned outward. If they are not
 * the boundary as they stand, *has_changed is set and `boundary` gets the pieces that are. */
mfq_status mfq_unite(mfq_facets *facets, int64_t sheets, mfq_mending *mending, bool *has_changed,
                     mfq_facet_list *boundary);

#endif
