/* A domain: w and v from the divergence theorem, piece by piece. */
#ifndef MFQ_PROBLEM_DOMAIN_H
#define MFQ_PROBLEM_DOMAIN_H

#include "problem/problem.h"

extern const mfq_problem mfq_domain_problem;

/* The steps that other problems on a domain share. */
mfq_status mfq_domain_survey(mfq_call *call, const mfq_cloud *cloud, mfq_survey *survey);
mfq_status mfq_domain_split(const mfq_call *call, const mfq_survey *survey, mfq_pieces *pieces);
mfq_status mfq_domain_explain(const mfq_survey *survey);

/* A piece with its sizes, its resolution and its inner sources. */
mfq_status mfq_domain_piece(const mfq_call *call, const mfq_survey *survey, mfq_piece *piece);

/* Adds the other normalisation and a source in each hole; and, if asked, all other constraints. */
mfq_status mfq_place_test_fields(mfq_piece *piece, bool with_all_constraints);

#endif
