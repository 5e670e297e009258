/* Errors and warnings, on standard error. Text from a file cannot steer the terminal. */
#ifndef MFQ_CLI_COMMON_MESSAGE_H
#define MFQ_CLI_COMMON_MESSAGE_H

#include "cli/common/command.h"

#include <mfquad/status.h>

/* Prints "error: FILE: ..." and returns CLI_FAILED. `file` may be NULL. */
cli_status cli_error(const char *file, const char *format, ...)
    __attribute__((format(printf, 2, 3)));

/* CLI_OK for MFQ_OK, and else the library's message as an error. */
cli_status cli_check(const char *file, mfq_status status);

/* Prints the error and where to find help, and returns CLI_USAGE. `command` may be NULL. */
cli_status cli_usage_error(const cli_command *command, const char *format, ...)
    __attribute__((format(printf, 2, 3)));

void cli_warning(const char *format, ...) __attribute__((format(printf, 1, 2)));

/* The path, or "standard input" for "-". */
const char *cli_input_name(const char *path);

#endif
