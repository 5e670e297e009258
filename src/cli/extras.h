/* The options that change what is integrated on a table's nodes: sides, periods and a singular
 * weight. */
#ifndef MFQ_CLI_EXTRAS_H
#define MFQ_CLI_EXTRAS_H

#include "cli/common/arguments.h"

#include <mfquad/mfquad.h>

enum { CLI_EXTRA_OPTIONS = 4 };

/* Starts as {0}, and must not move. */
typedef struct cli_extras {
    cli_texts sides;
    const char *period, *point, *power; /* as they were typed */
    cli_option options[CLI_EXTRA_OPTIONS + 1];

    double planes[4 * CLI_MOST_REPEATS];
    mfq_singularity singularity;
} cli_extras;

/* The table of the options above, which `more` continues. */
cli_option *cli_extra_options(cli_extras *extras, const cli_option *more);

static inline bool cli_has_sides(const cli_extras *extras)
{
    return extras->sides.count > 0 || extras->period;
}

/* Reads what was typed, once the dimension is known. */
cli_status cli_read_extras(cli_extras *extras, int dim, mfq_options *options);

#endif
