/* One integrand in one step: which of the plan's lines it has, and where its error lies. */
#ifndef MFQ_CLI_SUMS_FIELD_H
#define MFQ_CLI_SUMS_FIELD_H

#include "cli/sums/integrand.h"
#include "cli/sums/plan.h"
#include "cli/sums/results.h"

cli_status cli_sum_field(const cli_job *job, const cli_plan *plan, const cli_integrand *integrand,
                         cli_results *results);

/* Writes the rows with their weights and errors: the domain's if it has an integral. */
cli_status cli_write_errors(cli_job *job, const cli_integrand *integrand);

#endif
