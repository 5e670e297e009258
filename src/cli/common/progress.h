/* The progress callback: a bar on a terminal, and the way for Ctrl-C to cancel a call. */
#ifndef MFQ_CLI_COMMON_PROGRESS_H
#define MFQ_CLI_COMMON_PROGRESS_H

#include <mfquad/weights.h>

#include <stdbool.h>

typedef struct cli_progress {
    bool terminal, drawn;
    int percent;
    char phase[32];
} cli_progress;

/* These two enclose a call of the library. The second ends an interrupted program. */
void cli_progress_begin(cli_progress *progress);
void cli_progress_end(cli_progress *progress);

/* The first of them, for a call that takes options. Returns these with the callbacks. */
mfq_options cli_progress_options(cli_progress *progress, mfq_options options, bool is_verbose);

/* How far a series is, outside such a call. The bar goes at 1. */
void cli_show_steps(double fraction);

/* An mfq_progress, whose context is a cli_progress. */
int cli_progress_update(void *context, const char *phase, double fraction);

#endif
