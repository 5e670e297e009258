/* The automatic choice: from the survey alone, the order in which the methods are tried on a piece.
 * A method that the options name is the only one. */
#ifndef MFQ_PROBLEM_CHOICE_H
#define MFQ_PROBLEM_CHOICE_H

#include "rule/piece.h"

/* `against_cells` says what cells cannot serve here, or is NULL. Then to name them is an error. */
mfq_status mfq_choose_for_domain(const mfq_call *call, const char *against_cells, mfq_piece *piece);

/* For a domain whose boundary rule is known. */
mfq_status mfq_choose_for_known(const mfq_call *call, mfq_piece *piece);

void mfq_choose_for_surface(const mfq_call *call, mfq_piece *piece);
void mfq_choose_for_fit(const mfq_call *call, mfq_piece *piece);

#endif
