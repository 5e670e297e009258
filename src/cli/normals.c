/* mfquad normals: the input's rows with outward normals. */
#include "base/fail.h"
#include "base/memory.h"
#include "base/vector.h"
#include "cli/common/files.h"
#include "cli/common/input.h"
#include "cli/common/message.h"
#include "cli/common/progress.h"
#include "io/nodes/from_mesh.h"
#include "io/nodes/input_nodes.h"
#include "io/number.h"

#include <string.h>

enum { MOST_NAMED = 20 };
static const double doubtful_error = 0.1; /* radians */

typedef struct request {
    const char *input, *output, *columns, *interior_path;
    int orient;
    mfq_normal_options options;
    mfq_node_table table, interior;
    mfq_input_nodes set, inside; /* the second is used for --interior */
    double *normals, *errors;
} request;

static cli_status parse(request *job, char **arguments)
{
    const cli_option options[] = {
        cli_output_option(&job->output),
        cli_columns_option(&job->columns),
        {"--orient", NULL, "keep the given normals, and only turn them outward",
         .flag = &job->orient},
        {"--interior", "TABLE", "nodes inside the domain, which show its side",
         .text = &job->interior_path},
        cli_threads_option(&job->options.threads),
        {0},
    };
    const cli_status status = cli_parse(&cli_normals_command, options, arguments, &job->input);
    return status ? status : cli_probe_output(job->output);
}

/* In a table without any normal, every row is on the boundary, and gets a normal to show it. */
static mfq_status mark_boundary(request *job)
{
    mfq_node_table *table = &job->table;
    for (int64_t row = 0; row < table->table.rows; row++)
        if (mfq_node_table_on_boundary(table, row))
            return MFQ_OK;
    if (job->orient)
        return mfq_fail(MFQ_INVALID_NODES,
                        "no row has a normal to orient; leave out --orient to estimate them");
    const mfq_status status = table->normal[0] ? MFQ_OK : mfq_node_table_add_normals(table);
    for (int64_t row = 0; !status && row < table->table.rows; row++)
        table->normal[0][row] = 1;
    return status;
}

static cli_status load(request *job)
{
    cli_status status = cli_read_nodes(job->input, job->columns, &job->table);
    if (!status && mfq_node_table_has_elements(&job->table)) {
        if (job->orient || job->interior_path)
            return cli_usage_error(
                &cli_normals_command,
                "--orient and --interior are for a table, and the input is a mesh");
        const mfq_element_choice all = {.dim = job->table.mesh.dim};
        status = cli_check(job->input,
                           mfq_input_nodes_of_mesh(&job->table, all, MFQ_Y_NONE, false, &job->set));
        if (!status)
            mfq_mean_normals(&job->set, NULL);
        return status;
    }
    if (!status)
        status = cli_check(job->input, mark_boundary(job));
    if (!status)
        status =
            cli_check(job->input, mfq_input_nodes_create(&job->table, MFQ_Y_INTERIOR, &job->set));
    if (status || !job->interior_path)
        return status;
    status = cli_read_nodes(job->interior_path, NULL, &job->interior);
    if (!status && job->interior.dim != job->table.dim)
        return cli_error(job->interior_path, "its nodes have %d coordinates, and the cloud's %d",
                         job->interior.dim, job->table.dim);
    return status ? status
                  : cli_check(job->interior_path,
                              mfq_input_nodes_create(&job->interior, MFQ_Y_ALL, &job->inside));
}

static mfq_status compute(request *job)
{
    const int dim = job->table.dim;
    const int64_t nz = job->set.nz;
    const mfq_nodes *inside = job->interior_path ? job->inside.nodes : job->set.nodes;
    const double *y = mfq_nodes_y(inside), *z = mfq_nodes_z(job->set.nodes);
    job->normals = mfq_copy(mfq_nodes_normals(job->set.nodes), nz * dim, sizeof *job->normals);
    job->errors = mfq_calloc(nz, sizeof *job->errors);
    if (!job->normals || !job->errors)
        return mfq_out_of_memory("making room for the normals");
    cli_progress progress;
    mfq_normal_options options = job->options;
    options.progress = cli_progress_update;
    options.progress_context = &progress;
    cli_progress_begin(&progress);
    const int64_t ny = mfq_nodes_ny(inside);
    const mfq_status status =
        job->orient ? mfq_normals_orient(dim, ny, y, nz, z, &options, job->normals)
                    : mfq_normals_estimate(dim, ny, y, nz, z, &options, job->normals, job->errors);
    cli_progress_end(&progress);
    return status;
}

/* Given normals keep their length. */
static void store_turned(const request *job)
{
    const int dim = job->table.dim;
    int64_t turned = 0;
    for (int64_t j = 0; j < job->set.nz; j++) {
        if (mfq_dot(dim, job->normals + j * dim, mfq_nodes_normals(job->set.nodes) + j * dim) > 0)
            continue;
        turned++;
        for (int k = 0; k < dim; k++)
            job->table.normal[k][job->set.z_row[j]] = 0 - job->table.normal[k][job->set.z_row[j]];
    }
    fprintf(stderr, "%-11s%" PRId64 " of %" PRId64 " turned\n", "normals", turned, job->set.nz);
}

static void store_estimated(const request *job)
{
    const int dim = job->table.dim;
    int64_t doubtful = 0, worst = -1, strays = 0;
    char rows[MOST_NAMED * MFQ_NUMBER_SIZE] = "";
    double log_sum = 0;
    for (int64_t j = 0; j < job->set.nz; j++) {
        for (int k = 0; k < dim; k++)
            job->table.normal[k][job->set.z_row[j]] = job->normals[j * dim + k] + 0.0;
        if (job->errors[j] >= MFQ_PI && strays++ < MOST_NAMED)
            snprintf(rows + strlen(rows), MFQ_NUMBER_SIZE, "%s%" PRId64, strays > 1 ? ", " : "",
                     mfq_table_row_number(&job->table.table, job->set.z_row[j]));
        if (job->errors[j] >= MFQ_PI)
            continue;
        doubtful += job->errors[j] > doubtful_error;
        worst = worst < 0 || job->errors[j] > job->errors[worst] ? j : worst;
        log_sum += log(job->errors[j]);
    }
    fprintf(stderr, "%-11s%" PRId64 " in %dD, typically within %.0e radians\n", "normals",
            job->set.nz, dim, exp(log_sum / (double)job->set.nz));
    if (strays > 0)
        cli_warning("%" PRId64
                    " stray point%s off the surface, and got a neighbour's normal: row%s %s%s",
                    strays, strays > 1 ? "s lie" : " lies", strays > 1 ? "s" : "", rows,
                    strays > MOST_NAMED ? " and more" : "");
    if (doubtful > 0)
        cli_warning("%" PRId64 " normals may be off by more than %g radians, the worst in row "
                    "%" PRId64 "; the cloud is coarse or noisy there, or has a corner",
                    doubtful, doubtful_error,
                    mfq_table_row_number(&job->table.table, job->set.z_row[worst]));
}

static cli_status run(char **arguments)
{
    request job = {.options = MFQ_NORMAL_OPTIONS_INIT};
    cli_status status = parse(&job, arguments);
    if (!status)
        status = load(&job);
    if (!status && !mfq_node_table_has_elements(&job.table)) {
        status = cli_check(job.input, compute(&job));
        if (!status)
            (job.orient ? store_turned : store_estimated)(&job);
    }
    if (!status)
        status = cli_write_nodes(job.output, &job.table,
                                 &(mfq_picture){.title = cli_input_name(job.input)});
    mfq_free(job.normals);
    mfq_free(job.errors);
    mfq_input_nodes_free(&job.set);
    mfq_input_nodes_free(&job.inside);
    mfq_node_table_free(&job.table);
    mfq_node_table_free(&job.interior);
    return status;
}

const cli_command cli_normals_command = {
    .name = "normals",
    .operand = "CLOUD",
    .summary = "estimate the outward normals of points on a closed curve or surface",
    .details =
        "CLOUD has the columns x,y[,z], and the result has the same rows with nx,ny[,nz].\n"
        "If it has normals already, those that are not zero are replaced, and the other\n"
        "rows are interior nodes, which show the inside.\n"
        "CLOUD may be a mesh; then the vertices of its boundary get normals from its elements.",
    .run = run,
};
