/* What a job chose and found: in brief for a person, and in full as JSON. */
#ifndef MFQ_CLI_REPORT_H
#define MFQ_CLI_REPORT_H

#include "cli/job.h"

/* The summary and the warnings, on standard error. */
void cli_print_summary(const cli_job *job);

/* The warnings of a group's rule, but for what was mended, which the summary has told. */
void cli_warn_of_group(const cli_rule *rule, const char *label);

/* Writes the file that --report names, if any. */
cli_status cli_write_report(const cli_job *job);

#endif
