/* The vertices of a mesh file as a node table, with their data as columns. */
#ifndef MFQ_IO_MESHES_VERTEX_TABLE_H
#define MFQ_IO_MESHES_VERTEX_TABLE_H

#include "io/table/node_table.h"

/* A file with elements gets normals that are zero, and moves to nodes->mesh. One without, such as a
 * result for a table, has them in its array "Normals". The caller frees `nodes` in any case. */
mfq_status mfq_make_vertex_table(mfq_mesh_file *file, mfq_node_table *nodes);

/* A row for each element. A name that data at the vertices have too gets the ending "_cells". The
 * caller frees `elements` in any case, and before `nodes`. */
mfq_status mfq_list_element_data(const mfq_node_table *nodes, mfq_table *elements);

#endif
