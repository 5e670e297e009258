/* Ctrl-C leaves a user's function as a C++ exception, which no try of the host's language catches.
 * It must not pass through the library, so it is held until the library has returned. */
#ifndef MFQUAD_INTERRUPT_H
#define MFQUAD_INTERRUPT_H

#include <mex.h>

#ifdef __cplusplus
extern "C" {
#endif

struct interrupt;

/* feval with two arguments and two results. Returns NULL, or what interrupted it. */
struct interrupt *feval_holding_interrupt(mxArray **out, mxArray **in);

/* Frees it, and does not return. */
void resume_interrupt(struct interrupt *held);

#ifdef __cplusplus
}
#endif

#endif
