/* The rule of one piece: plan after plan is tried until a rule is sound. */
#ifndef MFQ_RULE_SEARCH_H
#define MFQ_RULE_SEARCH_H

#include "rule/piece.h"

/* Adds warnings to the call. Fails rather than return a rule that the checks condemn. The rule's x
 * is for mfq_free(), after a failure too. */
mfq_status mfq_find_rule(mfq_call *call, const mfq_piece *piece, mfq_rule *rule);

#endif
