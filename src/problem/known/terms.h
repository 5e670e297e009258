/* A boundary rule that is known in advance, as the right-hand side of a piece. */
#ifndef MFQ_PROBLEM_KNOWN_TERMS_H
#define MFQ_PROBLEM_KNOWN_TERMS_H

#include "rule/piece.h"

/* Gives the piece's identity the terms of the call's known rule, times `sign`. The equations are
 * made no firmer than that rule's errors allow. */
mfq_status mfq_add_known_terms(const mfq_call *call, double sign, mfq_piece *piece);

/* Then gives it the call's facets too. */
mfq_status mfq_add_known_facets(const mfq_call *call, mfq_piece *piece);

#endif
