/* Taking in the variants that a call was given. */
#ifndef MFQ_API_VARIANTS_H
#define MFQ_API_VARIANTS_H

#include "rule/call.h"

/* Checks call->variants against each other, the options and the nodes. Then fills in the choices
 * that follow from them. */
mfq_status mfq_settle_variants(mfq_call *call);

#endif
