/* The groups of nodes that `integrate --by` sums apart. */
#ifndef MFQ_CLI_GROUPS_H
#define MFQ_CLI_GROUPS_H

#include "cli/common/node_set.h"
#include "io/number.h"

/* A node's share in a group. Its label is the text, or else the number. */
typedef struct cli_member {
    const char *text;
    double number;
    int64_t node;
    double share;
    bool is_at_seam; /* another group adjoins it without a crease */
    int64_t beside;  /* its neighbour on a plate of this group, or -1 if there are no plates */
} cli_member;

/* Group after group, by rising labels. Starts zeroed, and the owner frees `members.items`. */
typedef struct cli_groups {
    MFQ_LIST(cli_member) members;
    int64_t seam_row; /* one at which two groups meet without a crease, or -1 */
} cli_groups;

/* By a column, by the data on a mesh's boundary cells, or all in one for a name that is NULL. Only
 * a column that differs among the interior nodes divides the domain. */
mfq_status cli_group_nodes(const cli_node_set *set, const char *name, cli_groups *domain,
                           cli_groups *boundary);

bool cli_same_group(const cli_member *a, const cli_member *b);
const char *cli_label_of(const cli_member *member, char number[MFQ_NUMBER_SIZE]);

#endif
