/* mfquad integrate: the integrals of data, or of a formula on a shape, with their errors. */
#include "cli/common/files.h"
#include "cli/common/input.h"
#include "cli/common/message.h"
#include "cli/formula.h"
#include "cli/job.h"
#include "cli/sums/integrand.h"
#include "cli/sums/steps.h"

#include <unistd.h>

/* A formula of the position alone takes a mesh as a shape, on which it chooses its own nodes. But
 * what looks like a constant may be the name of the mesh's data. */
static cli_status choose_way(const cli_question *question, cli_shape *source, bool *is_for_shape)
{
    const char *input = *question->inputs, *formula = *question->formulas.text;
    if (question->formulas.count != 1 || question->columns.count > 0 || question->by ||
        question->inputs[1])
        return CLI_OK;
    bool has_constants = false;
    *is_for_shape =
        cli_names_shape(input) || (access(input, F_OK) != 0 && !cli_is_standard_stream(input)) ||
        (cli_is_formula_of_position(formula, &has_constants) && cli_may_be_shape(input));
    if (!*is_for_shape || !has_constants)
        return CLI_OK;
    mfq_node_table *mesh = &source->mesh;
    const bool is_mesh = mfq_has_mesh_ending(input);
    if (is_mesh && cli_read_nodes(input, NULL, mesh))
        return CLI_FAILED;
    if (is_mesh || (mfq_has_ending(input, ".ply") && cli_peek_at_table(input, &mesh->table)))
        *is_for_shape = !cli_takes_data(mesh, formula);
    if (!is_mesh || !*is_for_shape)
        mfq_node_table_free(mesh);
    return CLI_OK;
}

static cli_status check_data_options(cli_job *job, const cli_question *question,
                                     const mfq_goal *goal)
{
    const cli_command *command = &cli_integrate_command;
    if (question->columns.count + question->formulas.count == 0)
        return cli_usage_error(command, "--column NAME is missing, or --function F");
    if (goal->tolerance > 0 || goal->absolute_tolerance > 0 || goal->min_nodes ||
        job->source.max_nodes || job->source.box)
        return cli_usage_error(command, "a table's nodes are fixed; tolerances, --min-nodes, "
                                        "--max-nodes and --box go with --function on a shape");
    if (job->report_path && cli_is_standard_stream(job->report_path))
        return cli_usage_error(command, "the result and --report would go to the same file");
    const bool are_many =
        question->inputs[1] || question->columns.count + question->formulas.count > 1;
    for (char *const *input = question->inputs; *input; input++) {
        job->input = *input;
        if (cli_would_lose_input(job) || (are_many && cli_same_file(job->output, *input)))
            return cli_usage_error(command, "-o would replace the mesh's file");
        if (cli_same_file(job->report_path, *input))
            return cli_usage_error(command,
                                   "--report would replace the input; give it another file");
        if (cli_names_shape(*input) && question->formulas.count > 0)
            return cli_usage_error(command, "a shape takes one --function alone; --column, --by "
                                            "and several inputs are for tables and meshes");
        if (cli_names_shape(*input))
            return cli_error(*input, "this is a shape, not a table; give the integrand with "
                                     "--function, or put nodes on it with \"mfquad nodes\"");
    }
    return CLI_OK;
}

static cli_status run(char **arguments)
{
    cli_job job = {.companions = MFQ_COMPANIONS};
    cli_question question = {.inputs = arguments};
    mfq_goal goal = MFQ_GOAL_INIT;
    int min_nodes = 0;
    const cli_option options[] = {
        {"--column", "NAME", "a column, or data of a mesh, to integrate; may be repeated",
         .texts = &question.columns},
        {"--by", "NAME", "a line for each value of these data, or each \"marker\" of a mesh",
         .text = &question.by},
        {"--centres", NULL, "data on the elements are values at centres, not means",
         .flag = &job.centres},
        cli_output_option(&job.output),
        {"--function", "F", "a formula in x, y, z, the data and nx, ny, nz; may be repeated",
         .texts = &question.formulas},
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
    bool is_for_shape = false;
    if (!status)
        status = choose_way(&question, &job.source, &is_for_shape);
    if (!status && is_for_shape)
        status = cli_integrate_formula(&job, *question.formulas.text, goal);
    else if (!status && !(status = check_data_options(&job, &question, &goal)))
        status = cli_integrate_data(&job, &question);
    cli_job_free(&job);
    return status;
}

const cli_command cli_integrate_command = {
    .name = "integrate",
    .operand = "INPUT",
    .summary = "integrate the data of tables and meshes, or a formula on a shape",
    .details =
        "INPUT is a node table or a mesh, as for \"mfquad weights\", that holds the integrand.\n"
        "The result is CSV: the integral over the domain and that over its boundary, each\n"
        "with an estimate of its absolute error. OUT gets the rows with their weights, and a\n"
        "column \"error\" that shows where more nodes would help.\n"
        "Several INPUT files may be given, and all their steps in time are taken. Then OUT\n"
        "gets the result, or as .svg a plot of it.\n"
        "For one formula of x, y and z alone, INPUT may be a SHAPE of \"mfquad nodes\", and a "
        "mesh\n"
        "counts as one. Nodes are added in it, or with --surface on its boundary, until the\n"
        "tolerance is met. Data that are named e or pi go before these constants.",
    .run = run,
    .has_operands = true,
};
