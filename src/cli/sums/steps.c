#include "cli/sums/steps.h"

#include "base/fail.h"
#include "cli/common/files.h"
#include "cli/common/input.h"
#include "cli/common/message.h"
#include "cli/common/progress.h"
#include "cli/report.h"
#include "cli/sums/field.h"
#include "io/meshes/vertex_table.h"
#include "io/nodes/from_mesh.h"

typedef struct field {
    cli_integrand integrand;
    bool is_bound;
    int64_t absences;  /* of steps that lack it */
    int64_t variables; /* 1 + their number, once it was bound */
} field;

typedef struct run {
    cli_job *job;
    const cli_question *question;
    int fields;
    field field[2 * CLI_MOST_REPEATS];
    mfq_table elements;
    cli_plan plan;
    uint64_t print; /* of the step for which the plan was made, or 0 */
    cli_results results;
} run;

/* A formula's variables change in number only where data take the name of a constant. */
static cli_status check_constants(field *f, const char *path)
{
    const int64_t before = f->variables;
    f->variables = 1 + f->integrand.variables.count;
    return before == 0 || before == f->variables
               ? CLI_OK
               : cli_error(path,
                           "in %s, e or pi names data in some steps and is the constant in others; "
                           "write \"e\" or \"pi\" in double quotes for the data, and exp(1) or "
                           "acos(-1) for the constant",
                           f->integrand.text);
}

/* Codes leave derived fields out of their first step, so only the last step must be of use. */
static cli_status bind_fields(run *r, const cli_input *input, int64_t step)
{
    for (field *f = r->field; f < r->field + r->fields; f++) {
        const mfq_status status = cli_bind_integrand(&r->job->table, &r->elements, &f->integrand);
        f->is_bound = !status;
        f->absences = (step > 0 ? f->absences : 0) + !f->is_bound;
        if (status && (status != MFQ_INVALID_ARGUMENT || f->absences == input->steps))
            return cli_check(input->path, status);
        if (f->absences > 0 && step + 1 == input->steps)
            cli_warning("%" PRId64 " of the %" PRId64 " steps of %s lack the data for %s",
                        f->absences, input->steps, cli_input_name(input->path), f->integrand.text);
        if (f->is_bound && check_constants(f, input->path))
            return CLI_FAILED;
        if (f->is_bound && r->job->centres && !f->integrand.uses[CLI_ON_ELEMENTS])
            return cli_error(input->path, "--centres is for data on the cells, and %s uses none",
                             f->integrand.text);
        if (f->is_bound && r->job->extras.point && f->integrand.uses[CLI_ON_ELEMENTS])
            return cli_error(
                input->path,
                "a singular weight is for data at the vertices, and %s uses the cells'",
                f->integrand.text);
    }
    return CLI_OK;
}

/* Keeps the rule if the step has the nodes and groups of the one before. */
static cli_status plan_step(run *r, cli_needs needs)
{
    cli_job *job = r->job;
    if (cli_check(job->input,
                  mfq_find_tags(&job->table, r->question->by, needs.has_spots, &needs.tags)))
        return CLI_FAILED;
    const uint64_t print = cli_print_of_step(&job->table, needs);
    if (print == r->print) {
        if (mfq_node_table_has_elements(&job->table))
            mfq_mean_normals(&job->rule.set, job->rule.v);
        return CLI_OK;
    }
    if (needs.tags.data && job->table.mesh.note && !r->print)
        cli_warning("%s", job->table.mesh.note);
    job->is_brief = r->print;
    r->print = print;
    cli_plan_free(&r->plan);
    const cli_status status = cli_job_take(job);
    return status ? status : cli_make_plan(job, needs, &r->plan);
}

static cli_status take_step(run *r, cli_input *input, int64_t step)
{
    cli_job *job = r->job;
    mfq_table_free(&r->elements);
    mfq_node_table_free(&job->table);
    cli_status status = cli_read_step(input, step, &job->table);
    if (!status)
        status = cli_check(job->input, mfq_list_element_data(&job->table, &r->elements));
    if (!status)
        status = bind_fields(r, input, step);
    cli_needs needs = {0};
    bool has_any = false;
    for (const field *f = r->field; f < r->field + r->fields; f++) {
        has_any |= f->is_bound;
        needs.has_spots |= f->is_bound && f->integrand.uses[CLI_ON_ELEMENTS];
        needs.has_domain |= f->is_bound && !f->integrand.uses[CLI_NORMAL];
    }
    if (!status && has_any)
        status = plan_step(r, needs);
    for (const field *f = r->field; f < r->field + r->fields && !status; f++)
        if (f->is_bound)
            status = cli_sum_field(job, &r->plan, &f->integrand, &r->results);
    r->results.steps += !status;
    return status;
}

/* The rows with their errors are those of one field in one step. */
static cli_status check_output(const run *r, int64_t steps)
{
    const char *output = r->job->output;
    const bool is_series = steps > 1 || r->results.has_files;
    if ((is_series || r->fields > 1) &&
        (mfq_has_ending(output, ".vtu .ply") || (!is_series && mfq_has_ending(output, ".svg"))))
        return cli_usage_error(&cli_integrate_command,
                               "-o shows the errors of one field in one step; for several, it "
                               "takes their integrals as CSV, or plots a series as .svg");
    return CLI_OK;
}

static cli_status take_inputs(run *r)
{
    char *const *inputs = r->question->inputs;
    int64_t files = 0;
    while (inputs[files])
        files++;
    cli_status status = CLI_OK;
    for (int64_t i = 0; i < files && !status; i++) {
        cli_input input;
        r->job->input = inputs[i];
        status = cli_open_input(inputs[i], r->job->columns, &input);
        if (!status)
            status = check_output(r, input.steps);
        for (int64_t step = 0; step < input.steps && !status; step++) {
            status = take_step(r, &input, step);
            if (files * input.steps > 1)
                cli_show_steps(status ? 1
                                      : ((double)i + (double)(step + 1) / (double)input.steps) /
                                            (double)files);
        }
        cli_close_input(&input);
    }
    return status;
}

static cli_status write_output(run *r)
{
    cli_job *job = r->job;
    const bool is_plot = mfq_has_ending(job->output, ".svg");
    const bool is_single = r->results.steps == 1 && r->fields == 1;
    cli_status status = CLI_OK;
    if (job->output && is_single)
        status = cli_write_errors(job, &r->field->integrand);
    else if (job->output)
        status = cli_write_file(job->output, is_plot ? cli_plot_results : cli_write_results,
                                &r->results);
    if (!status && !(job->output && cli_is_standard_stream(job->output)))
        status = cli_write_file(NULL, cli_write_results, &r->results);
    return status ? status : cli_write_report(job);
}

cli_status cli_integrate_data(cli_job *job, const cli_question *question)
{
    const int columns = question->columns.count, fields = columns + question->formulas.count;
    run r = {job, question, fields,
             .results = {
                 .by = question->by, .has_fields = fields > 1, .has_files = question->inputs[1]}};
    for (int i = 0; i < fields; i++)
        r.field[i].integrand = (cli_integrand){
            .text = i < columns ? question->columns.text[i] : question->formulas.text[i - columns],
            .is_formula = i >= columns};
    cli_status status = job->output ? cli_probe_output(job->output) : CLI_OK;
    if (!status && job->report_path)
        status = cli_probe_output(job->report_path);
    if (!status)
        status = take_inputs(&r);
    if (!status)
        status = write_output(&r);
    else if (r.results.steps > 0 && r.results.list.count > 0)
        /* A run that was stopped leaves a last step that is cut off. */
        cli_write_file(NULL, cli_write_results, &r.results);
    for (int i = 0; i < fields; i++)
        cli_integrand_free(&r.field[i].integrand);
    cli_results_free(&r.results);
    cli_plan_free(&r.plan);
    mfq_table_free(&r.elements);
    return status;
}
