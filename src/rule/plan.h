/* Which plan to try after a setback. */
#ifndef MFQ_RULE_PLAN_H
#define MFQ_RULE_PLAN_H

#include "rule/piece.h"

typedef enum mfq_setback {
    MFQ_TOO_SMALL, /* the nodes cannot carry the order */
    MFQ_TOO_LARGE, /* for the memory */
    MFQ_NOT_POSITIVE,
    MFQ_COLLAPSED, /* some equations contradict the nodes */
    MFQ_UNSTABLE,
    MFQ_INACCURATE,
    MFQ_FATAL /* no plan would help */
} mfq_setback;

typedef struct mfq_planner {
    const mfq_piece *piece;
    bool is_positive;
    mfq_plan plan;
    int coarsenings;
} mfq_planner;

mfq_planner mfq_planner_start(const mfq_piece *piece, bool is_positive);

/* Moves on to the next plan that the piece allows, and tells whether there is one. */
bool mfq_planner_next(mfq_planner *planner, mfq_setback setback);

/* Warns of what the final plan gave up, and of a chosen method that does not suit the nodes. */
void mfq_warn_of_plan(mfq_call *call, const mfq_piece *piece, mfq_plan plan);

#endif
