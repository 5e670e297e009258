/* Which method, order and resolution to try first, and which after a setback. */
#ifndef MFQ_RULE_PLAN_H
#define MFQ_RULE_PLAN_H

#include "rule/attempt.h"

enum { MFQ_DEFAULT_ORDER = 5 };

typedef enum mfq_setback {
    MFQ_TOO_SMALL, /* the nodes cannot carry the order */
    MFQ_TOO_LARGE, /* for the memory */
    MFQ_NOT_POSITIVE,
    MFQ_COLLAPSED, /* some equations contradict the nodes, as coarser ones would too */
    MFQ_UNSTABLE,
    MFQ_INACCURATE,
    MFQ_FATAL /* no plan would help */
} mfq_setback;

typedef struct mfq_planner {
    mfq_plan plan;
    const mfq_options *options;
    mfq_method preferred;
    int dim, coarsenings;
    bool has_slot;
} mfq_planner;

mfq_planner mfq_planner_start(const mfq_options *options, const mfq_cloud *cloud);

/* Moves on to the next plan that the options allow, and tells whether there is one. */
bool mfq_planner_next(mfq_planner *planner, mfq_setback setback);

/* Warns of what the final plan gave up, and of a chosen method that does not suit the nodes. */
void mfq_warn_of_plan(mfq_call *call, const mfq_cloud *cloud, mfq_plan plan);

#endif
