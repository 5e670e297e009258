/* The integrals of all fields, files and steps, as a table or a plot. */
#ifndef MFQ_CLI_SUMS_RESULTS_H
#define MFQ_CLI_SUMS_RESULTS_H

#include "cli/sums/line.h"

#include <stdio.h>

typedef struct cli_result {
    cli_over over;
    char *label;
    const char *field, *file;
    int64_t step; /* counted through all files */
    double time;  /* or NaN */
    double integral, error;
} cli_result;

/* Starts zeroed but for the first three, and the owner frees it. */
typedef struct cli_results {
    const char *by;             /* or NULL */
    bool has_fields, has_files; /* several */
    int64_t steps;
    MFQ_LIST(cli_result) list;
} cli_results;

/* Copies the label. */
mfq_status cli_add_result(cli_results *results, cli_result result);
void cli_results_free(cli_results *results);

/* For cli_write_file(), with the results as the context. */
mfq_status cli_write_results(FILE *out, const void *context);
mfq_status cli_plot_results(FILE *out, const void *context);

#endif
