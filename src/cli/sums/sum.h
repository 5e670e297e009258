/* An integrand's integral along one line of a plan, with the estimate of its error. */
#ifndef MFQ_CLI_SUMS_SUM_H
#define MFQ_CLI_SUMS_SUM_H

#include "cli/sums/integrand.h"
#include "cli/sums/line.h"

/* Starts zeroed but for the first three, and the owner frees `means`. */
typedef struct cli_summer {
    const mfq_node_table *nodes;
    const cli_integrand *integrand;
    int companions;
    double *means; /* of each row and variable: that of the elements around it */
} cli_summer;

typedef struct cli_sum {
    double integral, error;
    int64_t places, empty, borrowed; /* the last took the value of the element beneath them */
    int64_t first_empty;             /* a row or an element, */
    const cli_variable *lacking;     /* and what it lacks */
} cli_sum;

/* There is no integral if any place is empty. */
mfq_status cli_sum_line(cli_summer *summer, const cli_line *line, cli_sum *sum);

/* For each of the line's nodes. The integrand must not use data on the elements. */
mfq_status cli_values_on_line(const cli_summer *summer, const cli_line *line, double *values,
                              cli_sum *sum);

#endif
