/* The nodes that the library made, as tables. Whatever a call returns, the caller frees those. */
#ifndef MFQ_IO_NODES_TO_TABLE_H
#define MFQ_IO_NODES_TO_TABLE_H

#include "io/write/formats.h"

#include <mfquad/mfquad.h>

/* The set's Y holds no boundary nodes. */
mfq_status mfq_table_of_nodes(const mfq_nodes *nodes, bool interior_first, mfq_node_table *table);

/* The number of generated nodes over that which their spacing implies. */
double mfq_refinement_of(const mfq_nodes *nodes);

/* With the columns box, w and v, which the picture gets. Whole boxes get Gauss rules, unless the
 * grid only counts them. */
mfq_status mfq_table_of_cut(const mfq_grid *grid, const mfq_cut_rules *rules, mfq_node_table *table,
                            mfq_picture *picture);

#endif
