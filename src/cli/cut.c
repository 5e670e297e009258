/* mfquad cut: a table of rules for the boxes of a grid that a shape cuts. */
#include "cli/common/files.h"
#include "cli/common/message.h"
#include "cli/common/progress.h"
#include "cli/shape/shape.h"
#include "io/nodes/to_table.h"
#include "io/number.h"

#include <inttypes.h>

typedef struct request {
    const char *operand, *output, *boxes;
    int with_whole;
    cli_shape source;
    mfq_grid grid;
    mfq_options options;
    mfq_cut_rules *rules;
    mfq_node_table table;
} request;

static cli_status parse(request *job, char **arguments)
{
    const cli_command *command = &cli_cut_command;
    const cli_option options[] = {
        {"--grid", "N|NX,NY[,NZ]", "the number of boxes along each axis", .text = &job->boxes},
        {"--region", "X0,X1,Y0,Y1[,Z0,Z1]",
         "what the grid covers; default: the box around the shape", .text = &job->source.region},
        {"--order", "Q", "exact for the degrees below Q; default 5", .integer = &job->options.order,
         .least = 2, .most = 10},
        {"--compress", NULL, "make the boundary's rules as small as the domain's",
         .flag = &job->grid.compress},
        {"--whole", NULL, "add Gauss rules for the boxes that are wholly inside",
         .flag = &job->with_whole},
        cli_output_option(&job->output),
        cli_threads_option(&job->options.threads),
        cli_box_option(&job->source),
        {0}};
    const cli_status status = cli_parse(command, options, arguments, &job->operand);
    if (status)
        return status;
    if (!job->boxes)
        return cli_usage_error(command, "--grid N is missing");
    if (cli_same_file(job->output, job->operand))
        return cli_usage_error(command, "-o would replace the shape's file");
    return cli_probe_output(job->output);
}

static cli_status lay_grid(request *job)
{
    const int dim = mfq_shape_dim(job->source.shape);
    double boxes[3];
    const int count = cli_parse_numbers(job->boxes, 3, boxes);
    for (int k = 0; k < dim; k++) {
        const double along = count == dim ? boxes[k] : count == 1 ? boxes[0] : 0;
        if (along < 1 || along > INT32_MAX || along != floor(along))
            return cli_usage_error(NULL, "--grid takes 1 or %d whole numbers, not \"%s\"", dim,
                                   job->boxes);
        job->grid.boxes[k] = (int64_t)along;
    }
    mfq_shape_bounds(job->source.shape, job->grid.lower, job->grid.upper);
    int given = dim;
    const cli_status status = job->source.region
                                  ? cli_parse_box("--region", job->source.region, &given,
                                                  job->grid.lower, job->grid.upper)
                                  : CLI_OK;
    return status || given == dim
               ? status
               : cli_usage_error(NULL, "--region has z, but the shape lies in the plane");
}

static void print_summary(const request *job)
{
    const mfq_cut_rules *rules = job->rules;
    char number[MFQ_NUMBER_SIZE];
    fprintf(stderr, "%-11s", "region");
    for (int i = 0; i < 2 * rules->dim; i++)
        fprintf(stderr, "%s%s", i ? "," : "",
                mfq_format_number((i % 2 ? job->grid.upper : job->grid.lower)[i / 2], number));
    fprintf(stderr, "\n%-11s%" PRId64 " cut, %" PRId64 " whole\n", "boxes", rules->count,
            rules->whole_count);
    fprintf(stderr, "%-11s%" PRId64 " in the cut boxes, and %" PRId64 " on the boundary\n", "nodes",
            rules->y_start[rules->count], rules->z_start[rules->count]);
    cli_warn_of_shape(&job->source);
}

static cli_status cut(request *job)
{
    cli_progress progress;
    const mfq_options options = cli_progress_options(&progress, job->options, false);
    job->grid.count_whole_only = !job->with_whole;
    const mfq_status status = mfq_cut_boxes(job->source.shape, &job->grid, &options, &job->rules);
    cli_progress_end(&progress);
    mfq_picture picture = {.title = job->operand};
    if (cli_check(job->operand,
                  status ? status
                         : mfq_table_of_cut(&job->grid, job->rules, &job->table, &picture)))
        return CLI_FAILED;
    print_summary(job);
    return cli_write_nodes(job->output, &job->table, &picture);
}

static cli_status run(char **arguments)
{
    request job = {.grid = MFQ_GRID_INIT, .options = MFQ_OPTIONS_INIT};
    cli_status status = parse(&job, arguments);
    if (!status)
        status = cli_shape_load(&job.source, job.operand);
    if (!status)
        status = lay_grid(&job);
    if (!status)
        status = cut(&job);
    mfq_cut_rules_destroy(job.rules);
    mfq_node_table_free(&job.table);
    cli_shape_free(&job.source);
    return status;
}

const cli_command cli_cut_command = {
    .name = "cut",
    .operand = "SHAPE",
    .summary = "make positive rules for the boxes of a grid that a shape cuts",
    .details =
        "SHAPE is as for \"mfquad nodes\". The result has a row for each node, with its box, and\n"
        "a weight w for the domain in that box or, if it has a normal, v for the boundary.\n"
        "The box (i, j, k) has the number i + NX (j + NY k), counted from 0.",
    .run = run,
};
