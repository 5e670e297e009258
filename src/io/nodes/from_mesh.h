/* The node set and the shape of a table whose rows are the vertices of a mesh. */
#ifndef MFQ_IO_NODES_FROM_MESH_H
#define MFQ_IO_NODES_FROM_MESH_H

#include "io/nodes/input_nodes.h"

mfq_status mfq_input_nodes_of_mesh(const mfq_node_table *table, mfq_element_choice choice,
                                   mfq_y_rows y_rows, bool is_flat, mfq_input_nodes *set);

/* Some subfaces of a set's boundary, which rise. The whole must outlast the part. */
mfq_status mfq_input_nodes_of_subfaces(const mfq_input_nodes *whole, int64_t count,
                                       const int64_t *subfaces, mfq_input_nodes *set);

/* Empties Y. */
void mfq_keep_only_boundary(mfq_input_nodes *set);

/* How many elements stand once more in the file, and so do not count. */
int64_t mfq_count_copied_elements(const mfq_input_nodes *set);

/* Writes the mean of each row's normals to the table. If v is given, it weights them where it is
 * positive, so that fluxes stay right. */
void mfq_mean_normals(const mfq_input_nodes *set, const double *v);

/* The facets, or the smooth shape over them. */
mfq_status mfq_shape_of_mesh_table(const mfq_node_table *table, bool is_flat, mfq_shape **out);

#endif
