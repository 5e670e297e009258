/* The rim of an open surface: the rows with a tangent in the columns tx,ty[,tz]. */
#ifndef MFQ_CLI_RIM_H
#define MFQ_CLI_RIM_H

#include "cli/rule.h"

/* Adds those rows to the table's set. */
mfq_status cli_find_rim(mfq_node_table *nodes, mfq_input_nodes *set);

/* Computes v and u. The length is 0 if it is not known. */
mfq_status cli_weights_with_rim(cli_rule *rule, double length, int companions,
                                const mfq_options *options);

#endif
