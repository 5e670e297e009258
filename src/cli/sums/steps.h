/* `integrate` on data: all fields, in all steps of all files, with one rule for each mesh. */
#ifndef MFQ_CLI_SUMS_STEPS_H
#define MFQ_CLI_SUMS_STEPS_H

#include "cli/job.h"

typedef struct cli_question {
    char *const *inputs; /* ended by NULL */
    cli_texts columns, formulas;
    const char *by; /* or NULL */
} cli_question;

cli_status cli_integrate_data(cli_job *job, const cli_question *question);

#endif
