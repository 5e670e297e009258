/* A rule from cells:  lay them -> reduce each to its joints -> solve for those -> sum their rules.
 */
#ifndef MFQ_RULE_BY_CELLS_H
#define MFQ_RULE_BY_CELLS_H

#include "rule/piece.h"

/* Writes to rule->x the solution and the null rules. */
mfq_status mfq_solve_by_cells(mfq_call *call, const mfq_piece *piece, const mfq_request *request,
                              mfq_rule *rule);

#endif
