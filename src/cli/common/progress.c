#include "cli/common/progress.h"

#include "cli/common/interrupt.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

static const char full_bar[] = "##############################";
static const char clear_line[] = "\r\033[K";

static bool is_terminal(void)
{
    const char *kind = getenv("TERM");
    return isatty(STDERR_FILENO) && !(kind && strcmp(kind, "dumb") == 0);
}

void cli_progress_begin(cli_progress *progress)
{
    *progress = (cli_progress){.terminal = is_terminal()};
    cli_defer_interrupts();
}

int cli_progress_update(void *context, const char *phase, double fraction)
{
    cli_progress *progress = context;
    const int percent = (int)(100 * fmin(fmax(fraction, 0), 1)), length = sizeof full_bar - 1;
    const bool changed = percent != progress->percent ||
                         strncmp(phase, progress->phase, sizeof progress->phase - 1) != 0;
    if (progress->terminal && changed) {
        progress->drawn = true;
        progress->percent = percent;
        snprintf(progress->phase, sizeof progress->phase, "%s", phase);
        fprintf(stderr, "%s[%-*.*s] %3d%% %s", clear_line, length, length * percent / 100, full_bar,
                percent, progress->phase);
    }
    return cli_interrupted();
}

void cli_show_steps(double fraction)
{
    if (!is_terminal())
        return;
    cli_progress_update(&(cli_progress){.terminal = true}, "steps", fraction);
    fputs(fraction < 1 ? "\r" : clear_line, stderr);
}

static void trace(void *context, const char *line)
{
    const cli_progress *progress = context;
    fprintf(stderr, "%s%s\n", progress->drawn ? clear_line : "", line);
}

mfq_options cli_progress_options(cli_progress *progress, mfq_options options, bool is_verbose)
{
    options.progress = cli_progress_update;
    options.trace = is_verbose ? trace : NULL;
    options.progress_context = options.trace_context = progress;
    cli_progress_begin(progress);
    return options;
}

void cli_progress_end(cli_progress *progress)
{
    if (progress->drawn)
        fputs(clear_line, stderr);
    if (cli_interrupted())
        fputs("interrupted; nothing was written\n", stderr);
    cli_allow_interrupts();
}
