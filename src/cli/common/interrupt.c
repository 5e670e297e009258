#include "cli/common/interrupt.h"

#include <signal.h>
#include <stdatomic.h>
#include <stddef.h>
#include <unistd.h>

enum { PATIENCE = 1 }; /* in seconds: a factorisation may not call back for minutes */

/* Atomic, since any thread may get the signal. */
static atomic_bool deferred;
static atomic_int noted;
static const char *_Atomic doomed_file;

static void end_by(int number)
{
    const char *path = doomed_file;
    if (path)
        unlink(path);
    signal(number, SIG_DFL);
    raise(number);
}

static void on_signal(int number)
{
    if (deferred && !noted) {
        noted = number;
        alarm(PATIENCE);
    } else {
        end_by(noted ? noted : number);
    }
}

void cli_handle_signals(void)
{
    static const int numbers[] = {SIGINT, SIGTERM, SIGHUP, SIGALRM};
    for (size_t i = 0; i < sizeof numbers / sizeof *numbers; i++) {
        struct sigaction action;
        sigaction(numbers[i], NULL, &action);
        if (action.sa_handler == SIG_IGN) /* as nohup arranges */
            continue;
        action.sa_handler = on_signal;
        action.sa_flags = SA_RESTART;
        sigaction(numbers[i], &action, NULL);
    }
    signal(SIGXFSZ, SIG_IGN); /* the write fails instead, and is reported */
}

void cli_defer_interrupts(void)
{
    deferred = true;
}

bool cli_interrupted(void)
{
    return noted != 0;
}

void cli_allow_interrupts(void)
{
    deferred = false;
    if (noted)
        end_by(noted);
}

void cli_remove_on_interrupt(const char *path)
{
    doomed_file = path;
}
