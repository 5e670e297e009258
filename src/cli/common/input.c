#include "cli/common/input.h"

#include "cli/common/message.h"
#include "io/meshes/readers.h"
#include "io/meshes/vertex_table.h"

/* Four numbers may as well be x,y,z and a value. If so, this explains the error that follows. */
static void tell_assumed_columns(const mfq_table *table)
{
    fprintf(stderr, "%-11s", "columns");
    for (int c = 0; c < table->width; c++)
        fprintf(stderr, "%s%s", c ? "," : "", table->columns[c].name);
    fputs(" (assumed, as there is no header)\n", stderr);
}

static cli_status read_table(const char *path, mfq_bytes *bytes, const char *columns,
                             mfq_node_table *nodes)
{
    mfq_status status = mfq_table_parse(bytes, &nodes->table);
    if (!status)
        status = mfq_node_table_interpret(nodes, columns);
    if (status && mfq_refuse_foreign_mesh(path))
        return cli_check(path, MFQ_UNSUPPORTED);
    if (cli_check(path, status))
        return CLI_FAILED;
    if (!columns && !nodes->table.has_header)
        tell_assumed_columns(&nodes->table);
    return CLI_OK;
}

cli_status cli_open_input(const char *path, const char *columns, cli_input *input)
{
    *input = (cli_input){.path = path, .columns = columns, .steps = 1};
    if (columns && mfq_columns_fault(columns))
        return cli_usage_error(NULL, "--columns %s; expected a list such as x,y,nx,ny,_",
                               mfq_columns_fault(columns));
    const bool is_for_module = mfq_is_for_module(path);
    if (!is_for_module && mfq_table_load(path, mfq_is_mesh_file, &input->table)) {
        if (input->table.count > 0)
            mfq_refuse_foreign_mesh(path);
        return cli_check(path, MFQ_FILE_ERROR);
    }
    if (!is_for_module && !mfq_is_mesh_file(&input->table))
        return CLI_OK;
    if (columns)
        return cli_usage_error(NULL, "--columns is for a table, and the input is a mesh");
    const mfq_status status = mfq_series_open(path, &input->table, &input->series);
    input->steps = input->series.times.count;
    return cli_check(path, status);
}

void cli_close_input(cli_input *input)
{
    mfq_bytes_free(&input->table);
    mfq_series_free(&input->series);
}

cli_status cli_read_step(cli_input *input, int64_t step, mfq_node_table *nodes)
{
    *nodes = (mfq_node_table){0};
    if (!input->series.path)
        return read_table(input->path, &input->table, input->columns, nodes);
    mfq_mesh_file file = {0};
    mfq_status status = mfq_series_read(&input->series, step, &file);
    if (input->steps == 1) /* its bytes make room for the rule */
        mfq_series_free(&input->series);
    if (!status)
        status = mfq_make_vertex_table(&file, nodes);
    mfq_mesh_file_free(&file);
    return cli_check(input->path, status);
}

cli_status cli_read_nodes(const char *path, const char *columns, mfq_node_table *nodes)
{
    *nodes = (mfq_node_table){0};
    cli_input input;
    cli_status status = cli_open_input(path, columns, &input);
    if (!status)
        status = cli_read_step(&input, MFQ_ALL_STEPS, nodes);
    if (!status && input.steps > 1 && !input.series.is_gmsh)
        cli_warning("%s has %" PRId64 " steps, of which this is the first", path, input.steps);
    cli_close_input(&input);
    return status;
}

bool cli_peek_at_table(const char *path, mfq_table *table)
{
    mfq_bytes bytes = {0};
    const bool is_table = !mfq_bytes_read_file(path, &bytes) && !mfq_bytes_to_utf8(&bytes) &&
                          !mfq_table_parse(&bytes, table);
    mfq_bytes_free(&bytes);
    return is_table;
}
