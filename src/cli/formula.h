/* mfquad integrate with --function: from a shape and a formula to a number. */
#ifndef MFQ_CLI_FORMULA_H
#define MFQ_CLI_FORMULA_H

#include "cli/job.h"

/* The job is parsed, and its input is the shape. */
cli_status cli_integrate_formula(cli_job *job, const char *formula, mfq_goal goal);

#endif
