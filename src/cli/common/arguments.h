/* The command line of one command: an operand, and options that a table describes. */
#ifndef MFQ_CLI_COMMON_ARGUMENTS_H
#define MFQ_CLI_COMMON_ARGUMENTS_H

#include "cli/common/command.h"

#include <stdbool.h>
#include <stdint.h>

enum { CLI_MOST_REPEATS = 64 };

/* The values of an option that may be repeated. */
typedef struct cli_texts {
    int count;
    const char *text[CLI_MOST_REPEATS];
} cli_texts;

/* One of the pointers from `flag` on is set. It gives the kind of the value, and receives it. */
typedef struct cli_option {
    const char *name;  /* as "--order"; NULL ends a table */
    const char *value; /* what the help calls the value; for a choice, the words as "a|b|c" */
    const char *help;
    const char *alias; /* as "-o", or NULL */

    int *flag;
    int *choice;  /* the place of the word, from 0 */
    int *integer; /* from `least` to `most` */
    uint64_t *seed;
    double *positive;
    int64_t *bytes; /* as 512M or 1.5GiB */
    const char **text;
    cli_texts *texts;
    int least, most;

    const struct cli_option *more; /* in the entry that ends a table: a table that continues it */
} cli_option;

cli_option cli_threads_option(int *threads);

/* Sets the options that are given and the operand. For --help, prints it and exits. All the
 * operands are then the `arguments`. */
cli_status cli_parse(const cli_command *command, const cli_option *options, char **arguments,
                     const char **operand);

/* Reads finite numbers between commas. Returns how many, or 0 if they are more or not such. */
int cli_parse_numbers(const char *text, int most, double *numbers);

#endif
