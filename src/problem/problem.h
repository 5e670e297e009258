/* A kind of problem: the steps in which its rule differs from any other. driver.c runs them. */
#ifndef MFQ_PROBLEM_PROBLEM_H
#define MFQ_PROBLEM_PROBLEM_H

#include "rule/piece.h"
#include "survey/pieces.h"

typedef struct mfq_problem {
    const char *piece_name; /* for messages */

    /* Each step's last argument is its result, and is freed after a failure too. */
    mfq_status (*survey)(mfq_call *call, const mfq_cloud *cloud, mfq_survey *survey);
    /* Refuses faulty nodes, and finds the pieces. */
    mfq_status (*split)(const mfq_call *call, const mfq_survey *survey, mfq_pieces *pieces);
    /* Makes a cloud and a survey of one piece. Needed only if `split` lists any. */
    mfq_status (*isolate)(mfq_job *job, const mfq_survey *whole, const mfq_pieces *pieces,
                          int64_t index, mfq_cloud *cloud, mfq_survey *survey);
    mfq_status (*set_up)(mfq_call *call, const mfq_survey *survey, mfq_piece *piece);
    /* Once a piece has no rule, returns the cause if it finds one, or else MFQ_NO_RULE. May be
     * NULL. */
    mfq_status (*explain)(const mfq_survey *survey);
    /* Takes the rules x to the user's units and measures. */
    mfq_status (*finish)(mfq_call *call, const mfq_survey *survey, double *x);
} mfq_problem;

#endif
