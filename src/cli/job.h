/* What `weights` and `integrate` share: the options, the nodes, and the rule on them. */
#ifndef MFQ_CLI_JOB_H
#define MFQ_CLI_JOB_H

#include "cli/common/arguments.h"
#include "cli/extras.h"
#include "cli/rule.h"
#include "cli/shape/shape.h"
#include "io/write/formats.h"

/* Starts as {0}. Whatever a call returns, the owner frees it. */
typedef struct cli_job {
    const char *input, *output, *columns, *report_path;
    int open, surface, rim, finds_rim, facets, centres, verbose;
    bool is_brief;     /* a rule after the first has its warnings, but no summary */
    bool asks_surface; /* `surface` also follows from the nodes */
    double rim_length;
    int companions; /* how many companion rules to compute */
    mfq_options options;
    cli_extras extras;
    cli_shape source; /* if the input is a shape, on which the nodes are generated */

    mfq_node_table table;
    cli_rule rule;
} cli_job;

/* Reads the command line, on which the command's own options may stand too. */
cli_status cli_job_parse(cli_job *job, const cli_command *command, const cli_option *own_options,
                         char **arguments);

/* Reads the input and makes the node set. */
cli_status cli_job_load(cli_job *job);

/* Makes the node set of a table that was read, in place of any earlier one. */
cli_status cli_job_take(cli_job *job);

/* Gives weights to the nodes of a rule, which may be those of a group. */
mfq_status cli_compute_rule(const cli_job *job, mfq_options options, bool is_singular,
                            cli_rule *rule);

/* Computes the job's own rule, and prints the summary and the warnings. */
cli_status cli_job_solve(cli_job *job);

/* Appends the rule's columns to the table, and shows them in the picture. */
mfq_status cli_add_weights(cli_job *job, mfq_picture *picture);

/* Whether the output would replace an input of which it does not hold all. */
bool cli_would_lose_input(const cli_job *job);

void cli_job_free(cli_job *job);

#endif
