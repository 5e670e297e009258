/* Nodes with their weights: all those of the input, or those of a group. */
#ifndef MFQ_CLI_RULE_H
#define MFQ_CLI_RULE_H

#include "io/nodes/input_nodes.h"

/* Starts as {0}. Whatever a call returns, the owner frees it. */
typedef struct cli_rule {
    mfq_input_nodes set;
    double *w, *v; /* for Y and for Z: the rule, and then its companions */
    double *u;     /* for the rim */
    mfq_report report;
} cli_rule;

static inline void cli_rule_free(cli_rule *rule)
{
    mfq_input_nodes_free(&rule->set);
    MFQ_FREE_ALL(rule->w, rule->v, rule->u);
    *rule = (cli_rule){0};
}

#endif
