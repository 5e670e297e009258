/* mfquad weights: the input's rows with their weights w and v. */
#include "base/memory.h"
#include "cli/common/files.h"
#include "cli/common/message.h"
#include "cli/job.h"
#include "cli/report.h"

#include <limits.h>
#include <string.h>

/* A picture is of most use when the nodes are refused. OUT must stay as it is then, so the picture
 * of the suspects gets a name of its own. */
static void draw_refused(const cli_job *job, const mfq_picture *picture)
{
    char path[PATH_MAX];
    const int stem = (int)(strrchr(job->output, '.') - job->output);
    if (snprintf(path, sizeof path, "%.*s.suspects.svg", stem, job->output) < (int)sizeof path &&
        !cli_write_nodes(path, &job->table, picture))
        cli_warning("the suspect nodes are marked in %s", path);
}

static cli_status solve_and_write(cli_job *job)
{
    cli_status status = cli_job_solve(job);
    bool *suspect = mfq_has_ending(job->output, ".svg") && !cli_has_sides(&job->extras)
                        ? mfq_suspect_rows(&job->rule.set)
                        : NULL;
    mfq_picture picture = {.title = cli_input_name(job->input), .suspect = suspect};
    if (!status)
        status = cli_check(NULL, cli_add_weights(job, &picture));
    if (!status)
        status = cli_write_nodes(job->output, &job->table, &picture);
    else if (suspect && !picture.w)
        draw_refused(job, &picture);
    mfq_free(suspect);
    return status;
}

static cli_status run(char **arguments)
{
    cli_job job = {0};
    const cli_option options[] = {
        cli_output_option(&job.output),
        {.more = cli_shape_options(&job.source)},
    };
    cli_status status = cli_job_parse(&job, &cli_weights_command, options, arguments);
    if (!status && cli_would_lose_input(&job))
        status = cli_usage_error(&cli_weights_command, "-o would replace the shape's file");
    if (!status)
        status = cli_probe_output(job.output);
    if (!status)
        status = cli_job_load(&job);
    if (!status)
        status = solve_and_write(&job);
    if (!status)
        status = cli_write_report(&job);
    cli_job_free(&job);
    return status;
}

const cli_command cli_weights_command = {
    .name = "weights",
    .operand = "INPUT",
    .summary = "compute quadrature weights on a table, a mesh or a shape",
    .details =
        "INPUT has a row for each node, with the columns x,y[,z],nx,ny[,nz]; - is standard input.\n"
        "A row with a zero or empty normal is an interior node, any other a boundary node.\n"
        "The result has the same rows, with the weights w for the domain and v for its boundary.\n"
        "A table without interior rows is a curve or a surface alone, and gets only v.\n"
        "INPUT may be a mesh of Gmsh, VTK or SU2, or with the optional modules of Exodus, CGNS,\n"
        "EnSight, OpenFOAM or XDMF; then the result has a row for each vertex.\n"
        "With --spacing, INPUT is a SHAPE of \"mfquad nodes\", and the rows are new.",
    .run = run,
};
