/* The checks that only a domain has: of w alone, of each region, and against the measures. */
#ifndef MFQ_PROBLEM_DOMAIN_CHECK_H
#define MFQ_PROBLEM_DOMAIN_CHECK_H

#include "rule/piece.h"

void mfq_check_domain(const mfq_piece *piece, mfq_rule *rule);

#endif
