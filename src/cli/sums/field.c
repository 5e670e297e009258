#include "cli/sums/field.h"

#include "base/fail.h"
#include "cli/common/files.h"
#include "cli/common/message.h"
#include "cli/sums/sum.h"

/* With all the integrand's values, if it is given. */
static bool has_row(const mfq_node_table *nodes, const cli_integrand *f, bool on_boundary)
{
    for (int64_t row = 0; row < nodes->table.rows; row++) {
        bool is_such = mfq_node_table_on_boundary(nodes, row) == on_boundary;
        for (int64_t k = 0; f && k < f->variables.count && is_such; k++)
            is_such = f->variables.items[k].home != CLI_ON_ROWS ||
                      !isnan(f->variables.items[k].numbers[row]);
        if (is_such)
            return true;
    }
    return false;
}

/* A column may serve one part alone, as a flux that is empty in all interior rows does. */
static bool is_in_domain(const cli_job *job, const cli_integrand *f)
{
    const mfq_node_table *nodes = &job->table;
    return !job->surface && !f->uses[CLI_NORMAL] &&
           (has_row(nodes, f, false) ||
            (mfq_node_table_has_elements(nodes) && !has_row(nodes, NULL, false)));
}

static cli_status refuse_empty(const cli_job *job, const cli_sum *sum)
{
    const bool is_element = sum->lacking->home == CLI_ON_ELEMENTS;
    return cli_error(job->input, "%s %" PRId64 ", column %s: the value is empty; fill it in",
                     is_element ? "cell" : "row",
                     is_element ? sum->first_empty
                                : mfq_table_row_number(&job->table.table, sum->first_empty),
                     sum->lacking->name);
}

/* The places of a line that is left out are 0. */
static mfq_status sum_lines(const cli_job *job, const cli_plan *plan, const cli_integrand *f,
                            cli_sum *sums)
{
    cli_summer summer = {&job->table, f, job->companions, NULL};
    const bool in_domain = is_in_domain(job, f),
               on_boundary = !in_domain || has_row(&job->table, f, true);
    mfq_status status = MFQ_OK;
    for (int64_t i = plan->lines.count - 1; i >= 0 && !status; i--) {
        const cli_line *line = plan->lines.items + i;
        if (line->over == CLI_DOMAIN ? !in_domain : line->over == CLI_BOUNDARY && !on_boundary)
            continue;
        if (line->parts == 0)
            status = cli_sum_line(&summer, line, sums + i);
        for (const cli_sum *part = sums + i + line->parts; part > sums + i; part--)
            if (line[part - sums - i].over == CLI_DOMAIN)
                sums[i] = (cli_sum){sums[i].integral + part->integral,
                                    sums[i].error + part->error,
                                    sums[i].places + part->places,
                                    sums[i].empty + part->empty,
                                    0,
                                    part->empty > 0 ? part->first_empty : sums[i].first_empty,
                                    part->empty > 0 ? part->lacking : sums[i].lacking};
    }
    mfq_free(summer.means);
    return status;
}

static void warn_of_seams(const cli_job *job, const cli_plan *plan, const cli_results *results,
                          int64_t first)
{
    for (cli_over over = CLI_DOMAIN; over <= CLI_BOUNDARY && first == 0; over++) {
        bool has_line = false;
        for (int64_t i = first; i < results->list.count; i++)
            has_line |= results->list.items[i].over == over;
        if (has_line && plan->seam_row[over] >= 0)
            cli_warning("two groups of the %s meet without a crease, as at row %" PRId64
                        "; the order drops for their separate integrals, but not for their sum",
                        over == CLI_DOMAIN ? "domain" : "boundary",
                        mfq_table_row_number(&job->table.table, plan->seam_row[over]));
    }
}

/* A mesh's data may cover some of its groups alone, and data on the elements some dimensions alone.
 * The value beneath a face is of first order, so it serves only where faces are asked for. */
static cli_status keep_sums(const cli_job *job, const cli_plan *plan, const cli_integrand *f,
                            const cli_sum *sums, cli_results *results)
{
    const mfq_mesh_file *file = &job->table.mesh;
    const bool has_groups = results->by && file->dim > 0;
    const int64_t first = results->list.count;
    const cli_sum *empty = NULL;
    for (int64_t i = 0; i < plan->lines.count; i++) {
        const cli_sum *sum = sums + i;
        const cli_line *line = plan->lines.items + i;
        const bool is_partial = sum->empty > 0 && sum->empty < sum->places;
        empty = sum->empty > 0 && !empty ? sum : empty;
        if (sum->empty > 0 && !has_groups && (is_partial || !f->uses[CLI_ON_ELEMENTS]))
            return refuse_empty(job, sum);
        if (is_partial && *line->label && results->steps == 0)
            cli_warning("%s is empty on a part of \"%.60s\", which so has no line", f->text,
                        line->label);
        if (sum->places == 0 || sum->empty > 0 ||
            (sum->borrowed == sum->places && !has_groups && !f->uses[CLI_NORMAL] && !job->surface))
            continue;
        const cli_result result = {line->over,    line->label,    f->text,
                                   job->input,    results->steps, file->has_time ? file->time : NAN,
                                   sum->integral, sum->error};
        if (cli_check(job->input, cli_add_result(results, result)))
            return CLI_FAILED;
    }
    if (results->list.count == first && empty)
        return refuse_empty(job, empty);
    if (!f->uses[CLI_ON_ELEMENTS])
        warn_of_seams(job, plan, results, first);
    return CLI_OK;
}

cli_status cli_sum_field(const cli_job *job, const cli_plan *plan, const cli_integrand *integrand,
                         cli_results *results)
{
    cli_sum *sums = mfq_calloc(plan->lines.count, sizeof *sums);
    if (!sums)
        return cli_check(job->input, mfq_out_of_memory("summing the values"));
    cli_status status = cli_check(job->input, sum_lines(job, plan, integrand, sums));
    if (!status)
        status = keep_sums(job, plan, integrand, sums, results);
    mfq_free(sums);
    return status;
}

/* `room` is for twice the line's nodes. */
static mfq_status locate_error(const cli_job *job, const cli_integrand *f, const cli_line *line,
                               double *room, double *column)
{
    const mfq_nodes *nodes = job->rule.set.nodes;
    double *values = room, *errors = room + line->nodes, total = 0;
    cli_sum sum = {0};
    mfq_status status = cli_values_on_line(&(cli_summer){&job->table, f, job->companions, NULL},
                                           line, values, &sum);
    if (!status)
        status = mfq_integrate(line->nodes, values, line->rules, job->companions,
                               line->rules + line->nodes, NULL, &total);
    if (!status)
        status = mfq_locate_error(
            job->table.dim, line->nodes,
            line->over == CLI_DOMAIN ? mfq_nodes_y(nodes) : mfq_nodes_z(nodes), values, line->rules,
            job->rule.report.order > 1 ? job->rule.report.order : 2, total, errors);
    for (int64_t i = 0; i < line->nodes && !status; i++)
        column[line->row[i]] += errors[i];
    return status;
}

cli_status cli_write_errors(cli_job *job, const cli_integrand *integrand)
{
    if (integrand->uses[CLI_ON_ELEMENTS])
        return cli_error(job->input,
                         "-o shows the errors of data at the vertices, and %s uses the cells'",
                         integrand->text);
    cli_line line = {.over = is_in_domain(job, integrand) ? CLI_DOMAIN : CLI_BOUNDARY};
    mfq_picture picture = {.title = cli_input_name(job->input),
                           .error_on_boundary = line.over != CLI_DOMAIN};
    mfq_status status = cli_add_nodes(&job->rule, job->companions, NULL, 0, &line);
    double *room = mfq_alloc(2 * line.nodes, sizeof *room), *column = NULL;
    if (!status)
        status = room ? cli_add_weights(job, &picture) : mfq_out_of_memory("locating the error");
    if (!status)
        status = mfq_table_add_numbers(&job->table.table, "error", &column);
    if (!status)
        status = locate_error(job, integrand, &line, room, column);
    MFQ_FREE_ALL(room, line.row, line.rules, line.normal);
    picture.error = column;
    return status ? cli_check(job->input, status)
                  : cli_write_nodes(job->output, &job->table, &picture);
}
