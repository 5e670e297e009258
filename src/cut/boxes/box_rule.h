/* The two rules of one cut box. Where its lines are positive, they are recombined. Or else the
 * domain's nodes are sought among points that are scattered in it, offer after offer. */
#ifndef MFQ_CUT_BOXES_BOX_RULE_H
#define MFQ_CUT_BOXES_BOX_RULE_H

#include "cut/inner.h"

/* The same for all boxes. */
typedef struct mfq_box_task {
    const mfq_shape *shape;
    mfq_monomials basis;
    mfq_gauss_rule gauss; /* for a line */
    double accuracy;
    bool compress;
} mfq_box_task;

/* The cut's lines become the domain's rule, and its surfels the boundary's. */
typedef struct mfq_box_rule {
    int64_t number;
    mfq_cut cut;
    mfq_status status;
    bool is_done;
    int offers;
    double miss, boundary_miss;
} mfq_box_rule;

/* The rows that the box needs mfq_reduction_room() for. */
int mfq_rows_of_box(const mfq_box_task *task, const mfq_cut *cut);

/* Any thread may take this step. It comes first, and after each offer. */
void mfq_reduce_box(const mfq_box_task *task, mfq_box_rule *rule, double *room);

/* Accepts the rule, or else adds an offer. It asks the shape. */
void mfq_review_box(const mfq_box_task *task, mfq_box_rule *rule);

#endif
