/* Choosing the solver by accuracy and memory, and solving with it. */
#ifndef MFQ_RULE_SOLVING_H
#define MFQ_RULE_SOLVING_H

#include "rule/piece.h"
#include "system/system.h"

/* Writes to rule->x the solution and the null rules, not yet scaled, and fills in the figures of
 * the solve. */
mfq_status mfq_solve_rule(mfq_call *call, const mfq_piece *piece, mfq_system *system,
                          mfq_rule *rule);

#endif
