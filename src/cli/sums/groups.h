/* The groups of nodes and of elements that `integrate --by` sums apart. */
#ifndef MFQ_CLI_SUMS_GROUPS_H
#define MFQ_CLI_SUMS_GROUPS_H

#include "cli/common/node_set.h"
#include "io/number.h"

/* What --by names: a column of the rows, data on the elements, or neither. */
typedef struct cli_tags {
    const mfq_column *column;
    const mfq_data *data;
    bool are_markers; /* so that the file's names for those hold */
} cli_tags;

/* The name may be NULL. Only data on the elements divide the elements. */
mfq_status cli_find_tags(const mfq_node_table *nodes, const char *name, bool for_elements,
                         cli_tags *tags);

/* A node, a plate or an element of a group. Its label is the text, or else the number. */
typedef struct cli_member {
    const char *text;
    double number;
    int64_t node;
    int64_t element; /* of a plate: the file's face that it is a part of, or -1 */
    bool is_at_seam; /* a node that another group adjoins without a crease */
    bool is_on_skin; /* a face of the file */
} cli_member;

/* Group after group, by rising labels. */
typedef MFQ_LIST(cli_member) cli_members;

/* Whatever a call returns, the owner frees it. */
typedef struct cli_grouping {
    cli_members domain;   /* nodes of Y, if a column differs among the interior ones */
    cli_members boundary; /* nodes of Z, unless data on the elements divide those */
    cli_members plates;
    cli_members regions, interfaces; /* elements */
    bool has_own_boundaries;         /* the regions, since the file has no faces to group */
    int64_t seam_row[2]; /* where two groups of Y, and of Z, meet without a crease; or -1 */
} cli_grouping;

mfq_status cli_group_nodes(const cli_node_set *set, cli_tags tags, bool has_plates,
                           cli_grouping *groups);
void cli_grouping_free(cli_grouping *groups);

bool cli_same_group(const cli_member *a, const cli_member *b);
const char *cli_label_of(const cli_member *member, char number[MFQ_NUMBER_SIZE]);

#endif
