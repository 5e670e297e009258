/* Imposes constraints on a finished rule, for a scheme that has no room for dense equations.
 *
 * A pull on the weights is a row a. Its response is the change z, among those that the scheme's
 * equations allow, that makes |z|^2 / 2 - a.z least. The constrained rule is the old one plus the
 * responses to its constraints' rows, in amounts that come from one small system. */
#ifndef MFQ_RULE_PULLS_H
#define MFQ_RULE_PULLS_H

#include "rule/piece.h"

typedef struct mfq_responder {
    /* Replaces `count` pulls by their responses, both for the weights themselves. */
    mfq_status (*respond)(void *context, int count, double *x);
    void *context;
} mfq_responder;

/* rule->x holds the weights. There is no pull unless they miss a constraint. */
mfq_status mfq_impose_constraints(const mfq_piece *piece, mfq_responder scheme, mfq_job *job,
                                  mfq_rule *rule);

#endif
