/* A table's rows as the library's node set, and the way back from a node to its row. */
#ifndef MFQ_IO_NODES_INPUT_NODES_H
#define MFQ_IO_NODES_INPUT_NODES_H

#include "io/meshes/split.h"
#include "io/table/node_table.h"

#include <mfquad/mfquad.h>

/* Which rows are in Y. Every row with a normal is in Z. */
typedef enum mfq_y_rows { MFQ_Y_ALL, MFQ_Y_INTERIOR, MFQ_Y_NONE } mfq_y_rows;

/* Whatever a call returns, the owner frees it. */
typedef struct mfq_input_nodes {
    const mfq_node_table *table;
    mfq_nodes *nodes;
    int64_t ny, nz;
    int64_t *y_row, *z_row; /* the vertex of a mesh is a row of Z once for each of its faces */
    mfq_split_mesh split;   /* of a mesh: the file's element of each, and the row of each vertex */

    int64_t rim_count, *rim_row; /* for an open surface */
    double *tangent[3];          /* the table's columns */
} mfq_input_nodes;

mfq_status mfq_input_nodes_create(const mfq_node_table *table, mfq_y_rows y_rows,
                                  mfq_input_nodes *set);
void mfq_input_nodes_free(mfq_input_nodes *set);

/* The chosen rows of a vector's columns, interleaved, for mfq_free(); NULL without memory. */
double *mfq_gather_rows(int dim, double *const *components, int64_t count, const int64_t *rows);

/* For each row, whether the library finds fault with its node, for mfq_free(). NULL if no row is
 * suspect, or if the search fails. */
bool *mfq_suspect_rows(const mfq_input_nodes *set);

enum { MFQ_NAMED_LINE_SIZE = 4096 };

/* Copies a line of the library's text, with "(row R)" after each "interior node N",
 * "boundary node N" and "rim node N". Returns the start of the next line. */
const char *mfq_name_rows(const mfq_input_nodes *set, const char *text,
                          char line[MFQ_NAMED_LINE_SIZE]);

#endif
