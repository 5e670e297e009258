/* The groups of nodes and of elements that `integrate --by` sums apart. */
#ifndef MFQ_IO_NODES_GROUPS_H
#define MFQ_IO_NODES_GROUPS_H

#include "io/nodes/input_nodes.h"
#include "io/number.h"

/* What --by names: a column of the rows, data on the elements, or neither. */
typedef struct mfq_tags {
    const mfq_column *column;
    const mfq_data *data;
    bool are_markers; /* so that the file's names for those hold */
} mfq_tags;

/* The name may be NULL. Only data on the elements divide the elements. */
mfq_status mfq_find_tags(const mfq_node_table *nodes, const char *name, bool for_elements,
                         mfq_tags *tags);

/* A node, a subface or an element of a group. Its label is the text, or else the number. */
typedef struct mfq_group_member {
    const char *text;
    double number;
    int64_t node;
    int64_t element; /* of a subface: the file's face that it is a part of, or -1 */
    bool is_at_seam; /* a node that another group adjoins without a crease */
    bool is_on_skin; /* a face of the file */
} mfq_group_member;

/* Group after group, by rising labels. */
typedef MFQ_LIST(mfq_group_member) mfq_group_members;

/* Whatever a call returns, the owner frees it. */
typedef struct mfq_grouping {
    mfq_group_members domain;   /* nodes of Y, if a column differs among the interior ones */
    mfq_group_members boundary; /* nodes of Z, unless data on the elements divide those */
    mfq_group_members subfaces;
    mfq_group_members regions, interfaces; /* elements */
    bool has_own_boundaries;               /* the regions, since the file has no faces to group */
    int64_t seam_row[2]; /* where two groups of Y, and of Z, meet without a crease; or -1 */
} mfq_grouping;

mfq_status mfq_group_nodes(const mfq_input_nodes *set, mfq_tags tags, bool has_subfaces,
                           mfq_grouping *groups);
void mfq_grouping_free(mfq_grouping *groups);

bool mfq_same_group(const mfq_group_member *a, const mfq_group_member *b);
const char *mfq_label_of(const mfq_group_member *member, char number[MFQ_NUMBER_SIZE]);

#endif
