/* The program's commands. Each is one file that defines its cli_command; main.c lists them. */
#ifndef MFQ_CLI_COMMON_COMMAND_H
#define MFQ_CLI_COMMON_COMMAND_H

#include <stdbool.h>

/* The exit status. A function that returns one has printed its message. */
typedef enum cli_status { CLI_OK = 0, CLI_FAILED = 1, CLI_USAGE = 2 } cli_status;

typedef struct cli_command {
    const char *name;
    const char *operand;                 /* what its operand is called */
    const char *summary;                 /* a line for the list of commands */
    const char *details;                 /* a paragraph for its own help */
    cli_status (*run)(char **arguments); /* those after its name, ended by NULL */
    bool has_operands;                   /* it may have several */
} cli_command;

extern const cli_command cli_weights_command;
extern const cli_command cli_integrate_command;
extern const cli_command cli_nodes_command;
extern const cli_command cli_normals_command;
extern const cli_command cli_cut_command;

#endif
