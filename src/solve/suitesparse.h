/* What the users of CHOLMOD and SPQR share. Their 64-bit interface is used throughout. */
#ifndef MFQ_SOLVE_SUITESPARSE_H
#define MFQ_SOLVE_SUITESPARSE_H

#include <mfquad/status.h>

#include <cholmod.h>

/* Starts CHOLMOD so that it never prints, and keeps the order of the equations. End it with
 * cholmod_l_finish(). */
void mfq_suitesparse_start(cholmod_common *common);

/* The failure that CHOLMOD's status stands for. */
mfq_status mfq_suitesparse_failure(const cholmod_common *common, const char *doing);

#endif
