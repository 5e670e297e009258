/* The vertices of a mesh file as a node table, with their data as columns. */
#ifndef MFQ_IO_CELLS_CELL_TABLE_H
#define MFQ_IO_CELLS_CELL_TABLE_H

#include "io/table/node_table.h"

/* A file with cells gets normals that are zero, and stays in nodes->mesh. One without, such as a
 * result for a table, has them in its array "Normals". The caller frees `nodes` in any case. */
mfq_status mfq_read_cell_table(const mfq_bytes *bytes, mfq_node_table *nodes);

#endif
