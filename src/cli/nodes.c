/* mfquad nodes: a table of nodes on a shape. */
#include "cli/common/files.h"
#include "cli/common/input.h"
#include "cli/common/message.h"
#include "cli/shape/shape.h"

#include <inttypes.h>

typedef struct request {
    const char *operand, *output, *interior_path, *columns;
    int surface;
    cli_shape source;
    mfq_node_table interior, table;
} request;

static cli_status parse(request *job, char **arguments)
{
    const cli_command *command = &cli_nodes_command;
    const cli_option options[] = {
        cli_output_option(&job->output),
        {"--surface", NULL, "generate the boundary alone", .flag = &job->surface},
        {"--interior", "TABLE", "keep these interior nodes, and add a boundary to them",
         .text = &job->interior_path},
        cli_columns_option(&job->columns),
        {.more = cli_shape_options(&job->source)},
    };
    const cli_status status = cli_parse(command, options, arguments, &job->operand);
    if (status)
        return status;
    if (job->columns && !job->interior_path)
        return cli_usage_error(command, "--columns describes the table of --interior; give both");
    if (cli_same_file(job->output, job->operand) || cli_same_file(job->output, job->interior_path))
        return cli_usage_error(command, "-o would replace an input; give it another file");
    return cli_probe_output(job->output);
}

static cli_status generate(request *job)
{
    cli_status status = cli_shape_load(&job->source, job->operand);
    if (status)
        return status;
    if (!job->interior_path)
        return job->source.spacing
                   ? cli_shape_nodes(&job->source, job->operand, job->surface, NULL, &job->table)
                   : cli_ask_for_spacing(&cli_nodes_command, &job->source);
    status = cli_read_nodes(job->interior_path, job->columns, &job->interior);
    return status ? status
                  : cli_shape_nodes(&job->source, job->interior_path, job->surface, &job->interior,
                                    &job->table);
}

static cli_status run(char **arguments)
{
    request job = {0};
    cli_status status = parse(&job, arguments);
    if (!status)
        status = generate(&job);
    if (!status) {
        int64_t boundary = 0;
        for (int64_t row = 0; row < job.table.table.rows; row++)
            boundary += mfq_node_table_on_boundary(&job.table, row);
        fprintf(stderr, "%-11s%" PRId64 " in %dD, %" PRId64 " of them on the boundary\n", "nodes",
                job.table.table.rows, job.table.dim, boundary);
        cli_warn_of_shape(&job.source);
        status = cli_write_nodes(job.output, &job.table, &(mfq_picture){.title = job.operand});
    }
    mfq_node_table_free(&job.interior);
    mfq_node_table_free(&job.table);
    cli_shape_free(&job.source);
    return status;
}

const cli_command cli_nodes_command = {
    .name = "nodes",
    .operand = "SHAPE",
    .summary = "generate nodes in a shape and on its boundary",
    .details =
        "SHAPE is a file of STL, OBJ, OFF, PLY or STEP, a mesh as for \"mfquad weights\" with its\n"
        "facets as they are, a table of a polygon's vertices, a formula such as \"x^2+2*y^2<1\",\n"
        "or one of ellipse, sector, cassini, ellipsoid, lshape, torus and decotet.\n"
        "The result is a table for \"mfquad weights\".",
    .run = run,
};
