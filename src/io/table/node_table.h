/* A table whose rows are nodes: x,y[,z], usually nx,ny[,nz], and any columns to carry through. */
#ifndef MFQ_IO_TABLE_NODE_TABLE_H
#define MFQ_IO_TABLE_NODE_TABLE_H

#include "io/mesh_file.h"
#include "io/table/table.h"

/* Starts as {0}. Whatever a call returns, the owner frees it. */
typedef struct mfq_node_table {
    mfq_table table;
    int dim;
    double *position[3]; /* the numbers of the table's columns */
    double *normal[3];   /* likewise, and zero at interior nodes; NULL if the table has none */
    mfq_mesh_file mesh;  /* if the rows are the vertices of a mesh file */
} mfq_node_table;

/* Finds and reads the positions and normals of nodes->table, and gives their columns the standard
 * names. `columns` is NULL, or a list such as "x,y,nx,ny,_" that replaces the header. */
mfq_status mfq_node_table_interpret(mfq_node_table *nodes, const char *columns);

/* What is wrong with such a list, or NULL. */
const char *mfq_columns_fault(const char *columns);

/* A table of `rows` nodes, with all positions and normals zero. */
mfq_status mfq_node_table_create(mfq_node_table *nodes, int dim, int64_t rows);

/* Adds columns of zero normals to a table that has none. */
mfq_status mfq_node_table_add_normals(mfq_node_table *nodes);

bool mfq_node_table_on_boundary(const mfq_node_table *nodes, int64_t row);

static inline bool mfq_node_table_has_elements(const mfq_node_table *nodes)
{
    return nodes->mesh.dim > 0;
}

/* Whether a column is a component of the positions or the normals. */
bool mfq_node_table_is_vector(const mfq_node_table *nodes, const mfq_column *column);

void mfq_node_table_free(mfq_node_table *nodes);

/* Whether a vector whose components are columns is not zero in this row. */
bool mfq_has_vector(int dim, double *const *components, int64_t row);

/* Makes empty vectors zero, but refuses half a vector. `prefix` is "n" for the columns nx,ny. */
mfq_status mfq_fill_empty_vectors(const mfq_table *table, int dim, double *const *components,
                                  const char *prefix);

#endif
