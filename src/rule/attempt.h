/* One attempt at a rule on one piece:  scheme -> blocks of A -> solve -> scale and check. */
#ifndef MFQ_RULE_ATTEMPT_H
#define MFQ_RULE_ATTEMPT_H

#include "rule/piece.h"

/* Succeeds with any rule, however poor. */
mfq_status mfq_attempt(mfq_call *call, const mfq_piece *piece, mfq_plan plan, mfq_rule *rule);

#endif
