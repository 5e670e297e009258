/* The vertices of a mesh file as a node table, with their data as columns. */
#ifndef MFQ_IO_CELLS_CELL_TABLE_H
#define MFQ_IO_CELLS_CELL_TABLE_H

#include "io/table/node_table.h"

/* A file with cells gets normals that are zero, and moves to nodes->mesh. One without, such as a
 * result for a table, has them in its array "Normals". The caller frees `nodes` in any case. */
mfq_status mfq_make_cell_table(mfq_cell_file *file, mfq_node_table *nodes);

/* A row for each cell. A name that data at the vertices have too gets the ending "_cells". The
 * caller frees `cells` in any case, and before `nodes`. */
mfq_status mfq_list_cell_data(const mfq_node_table *nodes, mfq_table *cells);

#endif
