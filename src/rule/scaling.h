/* From a solution of the equations to weights of the right size, and the figures of their checks.
 */
#ifndef MFQ_RULE_SCALING_H
#define MFQ_RULE_SCALING_H

#include "rule/piece.h"

/* Fails if scale rows or known boundary weights contradict the nodes. */
mfq_status mfq_scale_and_check(mfq_call *call, const mfq_piece *piece, mfq_rule *rule);

#endif
