/* mfquad integrate: a column's integrals over the domain and its boundary, with their errors. */
#include "base/fail.h"
#include "base/memory.h"
#include "cli/common/files.h"
#include "cli/common/message.h"
#include "cli/formula.h"
#include "cli/groups.h"
#include "cli/job.h"
#include "cli/report.h"
#include "io/write/escape.h"

#include <math.h>

/* The domain with w, or the boundary with v. */
typedef struct part {
    const char *name;
    int64_t count;
    const int64_t *rows;
    bool wanted;
    const double *rules; /* the weights, and then their companions */
    cli_groups groups;
} part;

typedef struct integration {
    const double *values; /* for each row; NaN where the cell is empty */
    const char *by;       /* or NULL */
    int companions;
    part domain, boundary;
} integration;

static int64_t first_empty(const part *p, const double *values)
{
    for (int64_t i = 0; i < p->count; i++)
        if (isnan(values[p->rows[i]]))
            return p->rows[i];
    return -1;
}

/* With a value, if those are given. */
static bool has_row(const cli_job *job, const double *values, bool on_boundary)
{
    for (int64_t row = 0; row < job->table.table.rows; row++)
        if (!(values && isnan(values[row])) &&
            mfq_node_table_on_boundary(&job->table, row) == on_boundary)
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
    const bool is_all_boundary =
        mfq_node_table_has_cells(&job->table) && !has_row(job, NULL, false);
    const bool inside = set->ny > 0 && (is_all_boundary || has_row(job, values, false));
    *sums = (integration){.values = values,
                          .by = sums->by,
                          .companions = job->companions,
                          .domain = {"domain", set->ny, set->y_row, .wanted = inside},
                          .boundary = {"boundary", set->nz, set->z_row,
                                       .wanted = !inside || has_row(job, values, true)}};

    int64_t empty = sums->domain.wanted ? first_empty(&sums->domain, values) : -1;
    if (empty < 0 && sums->boundary.wanted)
        empty = first_empty(&sums->boundary, values);
    return empty < 0
               ? CLI_OK
               : cli_error(job->input, "row %" PRId64 ", column %s: the value is empty; fill it in",
                           mfq_table_row_number(table, empty), name);
}

/* The companions are cut where the weights are, so they do not show what a seam costs. A seam's
 * place is in doubt by half a node, or, where plates mark it, only the value that it is given. */
static double error_at_seams(const integration *sums, const part *p, const cli_member *members,
                             int64_t count)
{
    double error = 0;
    for (const cli_member *m = members; m < members + count; m++) {
        const double beside = m->beside < 0 ? 0 : sums->values[p->rows[m->beside]];
        if (m->is_at_seam)
            error += fabs(m->share * p->rules[m->node] * (sums->values[p->rows[m->node]] - beside));
    }
    return error / 2;
}

static mfq_status put_group(FILE *out, const integration *sums, const part *p,
                            const cli_member *members, int64_t count)
{
    double *values = mfq_alloc((2 + sums->companions) * count, sizeof *values);
    if (!values)
        return mfq_out_of_memory("summing the values");
    double *rules = values + count, integral = 0, error = 0;
    for (int64_t i = 0; i < count; i++) {
        values[i] = members[i].share * sums->values[p->rows[members[i].node]];
        for (int r = 0; r <= sums->companions; r++)
            rules[r * count + i] = p->rules[r * p->count + members[i].node];
    }
    const mfq_status status =
        mfq_integrate(count, values, rules, sums->companions, rules + count, &integral, &error);
    mfq_free(values);
    if (status)
        return status;
    char number[MFQ_NUMBER_SIZE];
    fprintf(out, "%s,", p->name);
    if (sums->by) {
        mfq_put_csv(out, cli_label_of(members, number));
        putc(',', out);
    }
    fprintf(out, "%s,%.1e\n", mfq_format_number(integral, number),
            error + error_at_seams(sums, p, members, count));
    return MFQ_OK;
}

static mfq_status put_part(FILE *out, const integration *sums, const part *p)
{
    const cli_member *members = p->groups.members.items;
    mfq_status status = MFQ_OK;
    for (int64_t first = 0, end = 0; p->wanted && first < p->groups.members.count && !status;
         first = end) {
        while (end < p->groups.members.count && cli_same_group(members + first, members + end))
            end++;
        status = put_group(out, sums, p, members + first, end - first);
    }
    return status;
}

static mfq_status write_sums(FILE *out, const void *context)
{
    const integration *sums = context;
    fputs("over,", out);
    if (sums->by) {
        mfq_put_csv(out, sums->by);
        putc(',', out);
    }
    fputs("integral,error_estimate\n", out);
    const mfq_status status = put_part(out, sums, &sums->domain);
    return status ? status : put_part(out, sums, &sums->boundary);
}

/* `room` is for twice the part's nodes. */
static mfq_status locate_error(const cli_job *job, const integration *sums, const part *p,
                               double *room, double *column)
{
    const mfq_nodes *nodes = job->set.nodes;
    double *values = room, *errors = room + p->count, total = 0;
    for (int64_t i = 0; i < p->count; i++)
        values[i] = sums->values[p->rows[i]];
    mfq_status status = mfq_integrate(p->count, values, p->rules, sums->companions,
                                      p->rules + p->count, NULL, &total);
    if (!status)
        status = mfq_locate_error(
            job->table.dim, p->count, p == &sums->domain ? mfq_nodes_y(nodes) : mfq_nodes_z(nodes),
            values, p->rules, job->report.order > 1 ? job->report.order : 2, total, errors);
    for (int64_t i = 0; i < p->count && !status; i++)
        column[p->rows[i]] += errors[i];
    return status;
}

/* Of the domain's integral if there is one, and else of the boundary's. */
static cli_status write_errors(cli_job *job, const integration *sums)
{
    const part *p = sums->domain.wanted ? &sums->domain : &sums->boundary;
    double *room = mfq_alloc(2 * p->count, sizeof *room), *column = NULL;
    mfq_picture picture = {.title = cli_input_name(job->input),
                           .error_on_boundary = p != &sums->domain};
    mfq_status status =
        room ? cli_add_weights(job, &picture) : mfq_out_of_memory("locating the error");
    if (!status)
        status = mfq_table_add_numbers(&job->table.table, "error", &column);
    if (!status)
        status = locate_error(job, sums, p, room, column);
    mfq_free(room);
    picture.error = column;
    return status ? cli_check(job->input, status)
                  : cli_write_nodes(job->output, &job->table, &picture);
}

static void warn_of_seam(const cli_job *job, const part *p)
{
    if (p->wanted && p->groups.seam_row >= 0)
        cli_warning("two groups of the %s meet without a crease, as at row %" PRId64 "; the order "
                    "drops for their separate integrals, but not for their sum",
                    p->name, mfq_table_row_number(&job->table.table, p->groups.seam_row));
}

static cli_status integrate(cli_job *job, const char *column, const char *by)
{
    if (cli_names_shape(job->input))
        return cli_error(job->input, "this is a shape, not a table; give the integrand with "
                                     "--function, or put nodes on it with \"mfquad nodes\"");
    integration sums = {.by = by};
    cli_status status = job->output ? cli_probe_output(job->output) : CLI_OK;
    if (!status)
        status = cli_job_load(job);
    if (!status)
        status = read_values(job, column, &sums);
    if (!status)
        status = cli_check(
            job->input, cli_group_nodes(&job->set, by, &sums.domain.groups, &sums.boundary.groups));
    if (!status)
        status = cli_job_solve(job);
    if (!status) {
        sums.domain.rules = job->w;
        sums.boundary.rules = job->v;
        warn_of_seam(job, &sums.domain);
        warn_of_seam(job, &sums.boundary);
        status = job->output ? write_errors(job, &sums) : CLI_OK;
    }
    if (!status && !(job->output && cli_is_standard_stream(job->output)))
        status = cli_write_file(NULL, write_sums, &sums);
    MFQ_FREE_ALL(sums.domain.groups.members.items, sums.boundary.groups.members.items);
    return status ? status : cli_write_report(job);
}

static cli_status check_table_options(const cli_job *job, const char *column, const mfq_goal *goal)
{
    const cli_command *command = &cli_integrate_command;
    if (!column)
        return cli_usage_error(command, "--column NAME is missing, or for a shape --function F");
    if (goal->tolerance > 0 || goal->absolute_tolerance > 0 || goal->min_nodes ||
        job->source.max_nodes || job->source.box)
        return cli_usage_error(command, "a table's nodes are fixed; tolerances, --min-nodes, "
                                        "--max-nodes and --box go with --function");
    if (cli_would_lose_input(job))
        return cli_usage_error(command, "-o would replace the mesh's file");
    if (job->report_path && cli_is_standard_stream(job->report_path))
        return cli_usage_error(command, "the result and --report would go to the same file");
    return CLI_OK;
}

static cli_status run(char **arguments)
{
    cli_job job = {.companions = MFQ_COMPANIONS};
    const char *column = NULL, *by = NULL, *formula = NULL;
    mfq_goal goal = MFQ_GOAL_INIT;
    int min_nodes = 0;
    const cli_option options[] = {
        {"--column", "NAME", "the column that holds the integrand", .text = &column},
        {"--by", "NAME", "a line for each value of this column, or each \"marker\" of a mesh",
         .text = &by},
        cli_output_option(&job.output),
        {"--function", "F", "the integrand on a shape, as a formula in x, y and z",
         .text = &formula},
        {"--tolerance", "T", "on the error, relative to the integral; default 1e-6",
         .positive = &goal.tolerance},
        {"--absolute-tolerance", "A", "an error that is small enough too",
         .positive = &goal.absolute_tolerance},
        {"--min-nodes", "N", "first spread so many evenly, to find a narrow peak",
         .integer = &min_nodes, .least = 1, .most = INT32_MAX / 4},
        {"--max-nodes", "N", "evaluate the formula no more often; default 2000000",
         .integer = &job.source.max_nodes, .least = 20000, .most = INT32_MAX / 2},
        cli_box_option(&job.source),
        {0}};
    cli_status status = cli_job_parse(&job, &cli_integrate_command, options, arguments);
    goal.min_nodes = min_nodes;
    if (!status && formula)
        status =
            column || by
                ? cli_usage_error(&cli_integrate_command,
                                  "--function is for a shape, and --column and --by for a table")
                : cli_integrate_formula(&job, formula, goal);
    if (!status && !formula)
        status = check_table_options(&job, column, &goal);
    if (!status && !formula)
        status = integrate(&job, column, by);
    cli_job_free(&job);
    return status;
}

const cli_command cli_integrate_command = {
    .name = "integrate",
    .operand = "INPUT",
    .summary = "integrate a column of a table, or a formula on a shape",
    .details =
        "INPUT is a node table or a mesh, as for \"mfquad weights\", that holds the integrand.\n"
        "The result is CSV: the integral over the domain and that over its boundary, each\n"
        "with an estimate of its absolute error. OUT gets the rows with their weights, and a\n"
        "column \"error\" that shows where more nodes would help.\n"
        "With --function, INPUT is a SHAPE of \"mfquad nodes\", and nodes are added until the\n"
        "tolerance is met. The integral is over the domain, or with --surface its boundary.",
    .run = run,
};
