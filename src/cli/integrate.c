/* mfquad integrate: a column's integrals over the domain and its boundary, with their errors. */
#include "base/fail.h"
#include "base/memory.h"
#include "cli/common/files.h"
#include "cli/common/message.h"
#include "cli/job.h"
#include "cli/report.h"

#include <math.h>

/* The domain with w, or the boundary with v. */
typedef struct part {
    const char *name;
    int64_t count;
    const int64_t *rows;
    bool wanted;
    double integral, error;
} part;

typedef struct integration {
    const double *values; /* for each row; NaN where the cell is empty */
    part domain, boundary;
} integration;

static int64_t first_empty(const part *p, const double *values)
{
    for (int64_t i = 0; i < p->count; i++)
        if (isnan(values[p->rows[i]]))
            return p->rows[i];
    return -1;
}

static bool has_value(const cli_job *job, const double *values, bool on_boundary)
{
    for (int64_t row = 0; row < job->table.table.rows; row++)
        if (!isnan(values[row]) && mfq_node_table_on_boundary(&job->table, row) == on_boundary)
            return true;
    return false;
}

static cli_status no_such_column(const cli_job *job, const char *name)
{
    const mfq_table *table = &job->table.table;
    char list[CLI_TEXT_SIZE / 4] = "";
    for (int c = 0, used = 0; c < table->width && used < (int)sizeof list; c++)
        used += snprintf(list + used, sizeof list - (size_t)used, "%s%s", c ? ", " : "",
                         table->columns[c].name);
    return cli_error(job->input, "there is no column \"%s\"; the columns are %s", name, list);
}

/* A column may serve one part alone, as a flux that is empty in all interior rows does. */
static cli_status read_values(cli_job *job, const char *name, integration *sums)
{
    mfq_table *table = &job->table.table;
    const int column = mfq_table_find(table, name);
    if (column < 0)
        return no_such_column(job, name);
    if (cli_check(job->input, mfq_table_require_numbers(table, column, true)))
        return CLI_FAILED;
    const double *values = table->columns[column].numbers;
    const cli_node_set *set = &job->set;
    const bool inside = set->ny > 0 && has_value(job, values, false);
    *sums = (integration){.values = values,
                          .domain = {"domain", set->ny, set->y_row, .wanted = inside},
                          .boundary = {"boundary", set->nz, set->z_row,
                                       .wanted = !inside || has_value(job, values, true)}};

    int64_t empty = sums->domain.wanted ? first_empty(&sums->domain, values) : -1;
    if (empty < 0 && sums->boundary.wanted)
        empty = first_empty(&sums->boundary, values);
    return empty < 0
               ? CLI_OK
               : cli_error(job->input, "row %" PRId64 ", column %s: the value is empty; fill it in",
                           mfq_table_row_number(table, empty), name);
}

/* `rules` holds the weights, and then their companions. */
static mfq_status sum_part(part *p, const double *by_row, const double *rules, int companions)
{
    if (!p->wanted)
        return MFQ_OK;
    double *values = mfq_alloc(p->count, sizeof *values);
    if (!values)
        return mfq_out_of_memory("summing the values");
    for (int64_t i = 0; i < p->count; i++)
        values[i] = by_row[p->rows[i]];
    const mfq_status status = mfq_integrate(p->count, values, rules, companions, rules + p->count,
                                            &p->integral, &p->error);
    mfq_free(values);
    return status;
}

static void put_part(FILE *out, const part *p)
{
    char number[MFQ_NUMBER_SIZE];
    if (p->wanted)
        fprintf(out, "%s,%s,%.1e\n", p->name, mfq_format_number(p->integral, number), p->error);
}

static mfq_status write_sums(FILE *out, const void *context)
{
    const integration *sums = context;
    fputs("over,integral,error_estimate\n", out);
    put_part(out, &sums->domain);
    put_part(out, &sums->boundary);
    return MFQ_OK;
}

static cli_status integrate(cli_job *job, const char *column)
{
    if (cli_names_shape(job->input))
        return cli_error(job->input, "this is a shape, not a table; put nodes on it with \"mfquad "
                                     "nodes\", and add a column for the integrand");
    integration sums = {0};
    cli_status status = cli_job_load(job);
    if (!status)
        status = read_values(job, column, &sums);
    if (!status)
        status = cli_job_solve(job);
    if (!status)
        status =
            cli_check(job->input, sum_part(&sums.domain, sums.values, job->w, job->companions));
    if (!status)
        status =
            cli_check(job->input, sum_part(&sums.boundary, sums.values, job->v, job->companions));
    if (!status)
        status = cli_write_file(NULL, write_sums, &sums);
    return status ? status : cli_write_report(job);
}

static cli_status run(char **arguments)
{
    cli_job job = {.companions = MFQ_COMPANIONS};
    const char *column = NULL;
    const cli_option options[] = {
        {"--column", "NAME", "the column that holds the integrand", .text = &column}, {0}};
    cli_status status = cli_job_parse(&job, &cli_integrate_command, options, arguments);
    if (!status)
        status = column ? integrate(&job, column)
                        : cli_usage_error(&cli_integrate_command, "--column NAME is missing");
    cli_job_free(&job);
    return status;
}

const cli_command cli_integrate_command = {
    .name = "integrate",
    .operand = "INPUT",
    .summary = "integrate a column of a table, and estimate the error",
    .details =
        "INPUT is a node table, as for \"mfquad weights\", with a column for the integrand.\n"
        "The result is CSV: the integral over the domain and that over its boundary, each\n"
        "with an estimate of its absolute error.",
    .run = run,
};
