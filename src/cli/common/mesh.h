/* The node set and the shape of a table whose rows are the vertices of a mesh. */
#ifndef MFQ_CLI_COMMON_MESH_H
#define MFQ_CLI_COMMON_MESH_H

#include "cli/common/node_set.h"

mfq_status cli_mesh_node_set(const mfq_node_table *table, mfq_element_choice choice,
                             cli_y_rows y_rows, bool is_flat, cli_node_set *set);

/* Writes the mean of each row's normals to the table. If v is given, it weights them where it is
 * positive, so that fluxes stay right. */
void cli_mean_normals(const cli_node_set *set, const double *v);

/* The facets, or the smooth shape over them. */
mfq_status cli_mesh_shape(const mfq_node_table *table, bool is_flat, mfq_shape **out);

#endif
