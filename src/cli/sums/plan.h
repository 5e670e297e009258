/* The lines that `integrate` prints for one set of nodes, which serve all steps that have it. */
#ifndef MFQ_CLI_SUMS_PLAN_H
#define MFQ_CLI_SUMS_PLAN_H

#include "cli/job.h"
#include "cli/sums/line.h"
#include "io/nodes/groups.h"

/* Starts zeroed. Whatever a call returns, the owner frees it. */
typedef struct cli_plan {
    MFQ_LIST(cli_line) lines;
    int64_t seam_row[2]; /* of the domain and of the boundary, as in mfq_grouping */
    unsigned told;       /* the kinds of warning that a region has given */
} cli_plan;

/* What the integrands of a step ask of its plan. */
typedef struct cli_needs {
    mfq_tags tags;
    bool has_spots;  /* one uses data on the elements */
    bool has_domain; /* one does not use the normal */
} cli_needs;

/* Differs between two steps unless one plan serves both. */
uint64_t cli_print_of_step(const mfq_node_table *nodes, cli_needs needs);

/* Computes the job's rule, and one for each region, part of the boundary and interface. */
cli_status cli_make_plan(cli_job *job, cli_needs needs, cli_plan *plan);
void cli_plan_free(cli_plan *plan);

/* Gives a line the members with their weights; without members, all the nodes of Y or of Z. */
mfq_status cli_add_nodes(const cli_rule *rule, int companions, const mfq_group_member *members,
                         int64_t count, cli_line *line);

#endif
