/* Choosing the solver by accuracy and memory, and solving with it. */
#ifndef MFQ_RULE_SOLVING_H
#define MFQ_RULE_SOLVING_H

#include "rule/piece.h"
#include "solve/projection.h"

/* A system, and what is to be done with it once a solver is chosen. */
typedef struct mfq_task mfq_task;
struct mfq_task {
    const mfq_survey *survey;
    mfq_system *system;
    mfq_ridge ridge;
    mfq_solver solver;          /* that was asked for */
    bool prefers_qr;            /* if none was, and it fits */
    mfq_sparse_solver cholesky; /* the one that suits the system */
    /* It may be called again with QR, if Cholesky's method has cost digits. */
    mfq_status (*project)(const mfq_task *task, const mfq_solving *how, mfq_projection *outcome);
};

/* Fills in the rule's figures of the solve. */
mfq_status mfq_solve_task(mfq_call *call, const mfq_task *task, mfq_rule *rule);

/* Refuses the rule if its bytes would not fit. */
mfq_status mfq_check_memory_use(const mfq_call *call, const mfq_survey *survey,
                                const mfq_rule *rule);

/* The error on the smoothest fields, which goes like (h / diameter)^q. */
double mfq_truncation(const mfq_survey *survey, mfq_plan plan);

/* That on an ordinary integrand. A residual below it costs no digit. */
double mfq_ordinary_error(const mfq_survey *survey, mfq_plan plan);

/* Whether that is so small that Cholesky's method is not worth a try. */
bool mfq_needs_qr(const mfq_survey *survey, mfq_plan plan);

#endif
