/* The rules of cut boxes as they are gathered, behind their public struct. */
#ifndef MFQ_CUT_BOXES_STORE_H
#define MFQ_CUT_BOXES_STORE_H

#include "cut/cut.h"

#include <mfquad/cut.h>

typedef MFQ_LIST(int64_t) mfq_box_list;

typedef struct mfq_rule_list {
    mfq_box_list start;
    MFQ_LIST(double) points, normals, weights;
} mfq_rule_list;

/* Starts as zero. mfq_cut_rules_destroy() frees it. */
typedef struct mfq_cut_store {
    mfq_cut_rules rules;
    mfq_box_list box, whole;
    mfq_rule_list domain, boundary;
} mfq_cut_store;

/* Appends one box's rule. False if memory ran out. */
bool mfq_store_rule(mfq_rule_list *list, int dim, bool with_normals, int64_t count,
                    const mfq_weighted_spot *nodes);

double mfq_stored_bytes(const mfq_cut_store *store);

/* Points the public struct at the lists. False if memory ran out. */
bool mfq_close_store(mfq_cut_store *store);

#endif
