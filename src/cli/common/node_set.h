/* A table's rows as the library's node set, and the way back from a node to its row. */
#ifndef MFQ_CLI_COMMON_NODE_SET_H
#define MFQ_CLI_COMMON_NODE_SET_H

#include "io/meshes/split.h"
#include "io/table/node_table.h"

#include <mfquad/mfquad.h>

/* Which rows are in Y. Every row with a normal is in Z. */
typedef enum cli_y_rows { CLI_Y_ALL, CLI_Y_INTERIOR, CLI_Y_NONE } cli_y_rows;

/* Whatever a call returns, the owner frees it. */
typedef struct cli_node_set {
    const mfq_node_table *table;
    mfq_nodes *nodes;
    int64_t ny, nz;
    int64_t *y_row, *z_row; /* the vertex of a mesh is a row of Z once for each of its faces */
    mfq_split_mesh split;   /* of a mesh: the element of each, and the row of each vertex */

    int64_t rim_count, *rim_row; /* for an open surface */
    double *tangent[3];          /* the table's columns */
} cli_node_set;

mfq_status cli_node_set_create(const mfq_node_table *table, cli_y_rows y_rows, cli_node_set *set);
void cli_node_set_free(cli_node_set *set);

/* The chosen rows of a vector's columns, interleaved, for mfq_free(); NULL without memory. */
double *cli_gather(int dim, double *const *components, int64_t count, const int64_t *rows);

/* For each row, whether the library finds fault with its node, for mfq_free(). NULL if no row is
 * suspect, or if the search fails. */
bool *cli_suspect_rows(const cli_node_set *set);

enum { CLI_TEXT_SIZE = 4096 };

/* Copies a line of the library's text, with "(row R)" after each "interior node N",
 * "boundary node N" and "rim node N". Returns the start of the next line. */
const char *cli_name_rows(const cli_node_set *set, const char *text, char line[CLI_TEXT_SIZE]);

#endif
