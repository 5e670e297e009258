/* A rule from one system over the whole piece, as MFD and BSP have. */
#ifndef MFQ_RULE_BY_SYSTEM_H
#define MFQ_RULE_BY_SYSTEM_H

#include "rule/piece.h"

/* Writes to rule->x the solution and the null rules, not yet scaled. */
mfq_status mfq_solve_by_system(mfq_call *call, const mfq_piece *piece, mfq_scheme *scheme,
                               const mfq_request *request, mfq_rule *rule);

#endif
