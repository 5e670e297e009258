/* The progress callback: a bar on a terminal, and the way for Ctrl-C to cancel a call. */
#ifndef MFQ_CLI_COMMON_PROGRESS_H
#define MFQ_CLI_COMMON_PROGRESS_H

#include <stdbool.h>

typedef struct cli_progress {
    bool terminal, drawn;
    int percent;
    char phase[32];
} cli_progress;

/* These two enclose a call of the library. The second ends an interrupted program. */
void cli_progress_begin(cli_progress *progress);
void cli_progress_end(cli_progress *progress);

/* An mfq_progress, whose context is a cli_progress. */
int cli_progress_update(void *context, const char *phase, double fraction);

/* An mfq_tracer with the same context. */
void cli_progress_trace(void *context, const char *line);

#endif
