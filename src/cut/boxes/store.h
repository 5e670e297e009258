/* The rules of cut boxes as they are gathered, behind their public struct. */
#ifndef MFQ_CUT_BOXES_STORE_H
#define MFQ_CUT_BOXES_STORE_H

#include "base/sort.h"
#include "cut/cut.h"

#include <mfquad/cut.h>

typedef MFQ_LIST(int64_t) mfq_box_list;

/* Runs of boxes: the first number of each, and its length. */
typedef MFQ_LIST(mfq_keyed) mfq_runs;

typedef struct mfq_rule_list {
    mfq_box_list start;
    MFQ_LIST(double) points, normals, weights;
} mfq_rule_list;

/* The fields after `memory` start as zero. mfq_cut_rules_destroy() frees it. */
typedef struct mfq_cut_store {
    mfq_cut_rules rules;
    mfq_grid grid;
    int moments;
    double memory; /* that it may have */
    mfq_runs whole;
    mfq_box_list box;
    mfq_rule_list domain, boundary;
} mfq_cut_store;

/* Fails if there is no room for so many more cut boxes. */
mfq_status mfq_check_store(const mfq_cut_store *store, double boxes);

/* Appends a box, which may be whole or dry. Its lines are points by now. */
mfq_status mfq_store_box(mfq_cut_store *store, int64_t number, const mfq_cut *cut);

/* Points the public struct at the lists. */
mfq_status mfq_close_store(mfq_cut_store *store);

#endif
