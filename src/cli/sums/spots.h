/* The elements and faces on which a line takes the data of the elements. */
#ifndef MFQ_CLI_SUMS_SPOTS_H
#define MFQ_CLI_SUMS_SPOTS_H

#include "cli/job.h"
#include "cli/sums/line.h"

/* Each element of a solid with its measure, or with its weight if the rule is on the centres. */
mfq_status cli_add_elements(const cli_job *job, cli_line *line);

/* `own` is the file's element that the plate is a part of, or -1. */
mfq_status cli_add_plate(const cli_node_set *set, int64_t plate, int64_t own, cli_line *line);

#endif
