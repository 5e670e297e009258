/* mfquad integrate: the integrals of data, or of a formula on a shape, with their errors. */
#include "cli/common/files.h"
#include "cli/common/message.h"
#include "cli/formula.h"
#include "cli/job.h"
#include "cli/sums/integrand.h"
#include "cli/sums/steps.h"
#include "io/meshes/series.h"

#include <unistd.h>

/* A formula of the position alone takes a mesh as a shape, on which it chooses its own nodes. */
static bool is_for_shape(const cli_question *question)
{
    const char *input = *question->inputs;
    if (question->formulas.count != 1 || question->columns.count > 0 || question->by ||
        question->inputs[1])
        return false;
    if (cli_names_shape(input) || (access(input, F_OK) != 0 && !cli_is_standard_stream(input)))
        return true;
    return cli_is_formula_of_position(*question->formulas.text) && cli_may_be_shape(input);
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
        {"--centres", NULL, "data on the cells are values at their centres, not means",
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
    if (!status && is_for_shape(&question))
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
        "For a formula of x, y and z alone, INPUT may be a SHAPE of \"mfquad nodes\". Nodes are\n"
        "added in it, or with --surface on its boundary, until the tolerance is met.",
    .run = run,
    .has_operands = true,
};
