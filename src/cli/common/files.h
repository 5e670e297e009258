/* Writing node tables and other files, with a message on failure. */
#ifndef MFQ_CLI_COMMON_FILES_H
#define MFQ_CLI_COMMON_FILES_H

#include "cli/common/arguments.h"
#include "io/write/formats.h"

/* The options --columns and -o, for a command's table. */
cli_option cli_columns_option(const char **columns);
cli_option cli_output_option(const char **path);

/* Finds out before the work whether its result could be written. `path` may be NULL. */
cli_status cli_probe_output(const char *path);

/* Writes the format that the path's ending chooses; NULL is CSV on standard output. */
cli_status cli_write_nodes(const char *path, const mfq_node_table *nodes,
                           const mfq_picture *picture);

/* Replaces a file by what `write` writes, or leaves it as it was. */
cli_status cli_write_file(const char *path, mfq_status (*write)(FILE *out, const void *context),
                          const void *context);

/* NULL or "-". */
bool cli_is_standard_stream(const char *path);

/* Whether two paths, of which either may be NULL, name one regular file, present or to come. */
bool cli_same_file(const char *a, const char *b);

#endif
