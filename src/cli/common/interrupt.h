/* Ctrl-C and its kin. The program ends by the signal, as a shell expects, and leaves no draft of
 * an output file behind. */
#ifndef MFQ_CLI_COMMON_INTERRUPT_H
#define MFQ_CLI_COMMON_INTERRUPT_H

#include <stdbool.h>

void cli_handle_signals(void);

/* While they are deferred, a signal is only noted, for the progress callback to cancel the call.
 * A second signal ends the program, and so does a second without a callback. */
void cli_defer_interrupts(void);
bool cli_interrupted(void);

/* Ends the program if a signal was noted. */
void cli_allow_interrupts(void);

/* The file to remove if the program ends by a signal, or NULL. */
void cli_remove_on_interrupt(const char *path);

#endif
