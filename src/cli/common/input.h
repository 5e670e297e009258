/* Reading a table of nodes, or the steps of a simulation's result, with a message on failure. */
#ifndef MFQ_CLI_COMMON_INPUT_H
#define MFQ_CLI_COMMON_INPUT_H

#include "cli/common/command.h"
#include "io/meshes/series.h"
#include "io/table/node_table.h"

/* Whatever a call returns, the owner closes it. */
typedef struct cli_input {
    const char *path, *columns;
    int64_t steps;
    mfq_bytes table; /* if it is no mesh */
    mfq_series series;
} cli_input;

/* "-" is standard input. `columns` is the value of --columns, or NULL. */
cli_status cli_open_input(const char *path, const char *columns, cli_input *input);
void cli_close_input(cli_input *input);

/* Each step may be read once. The caller frees `nodes`, whatever the result. */
cli_status cli_read_step(cli_input *input, int64_t step, mfq_node_table *nodes);

/* All three in one, for a command that takes one step. */
cli_status cli_read_nodes(const char *path, const char *columns, mfq_node_table *nodes);

/* The bare columns of a file, without a message. The caller frees them, whatever the result. */
bool cli_peek_at_table(const char *path, mfq_table *table);

#endif
