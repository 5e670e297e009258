#include "cli/common/files.h"

#include "cli/common/interrupt.h"
#include "cli/common/message.h"
#include "io/write/output_file.h"

#include <string.h>
#include <sys/stat.h>

cli_option cli_columns_option(const char **columns)
{
    return (cli_option){"--columns", "LIST", "the columns, as x,y,nx,ny,_; _ is carried through",
                        .text = columns};
}

cli_option cli_output_option(const char **path)
{
    return (cli_option){"--output", "OUT", "write to OUT: CSV, or by its ending .vtu, .ply or .svg",
                        .alias = "-o", .text = path};
}

static const char *output_name(const char *path)
{
    return cli_is_standard_stream(path) ? "standard output" : path;
}

cli_status cli_probe_output(const char *path)
{
    cli_defer_interrupts();
    const mfq_status status = mfq_output_probe(path);
    cli_allow_interrupts();
    return cli_check(output_name(path), status);
}

cli_status cli_write_file(const char *path, mfq_status (*write)(FILE *out, const void *context),
                          const void *context)
{
    mfq_output_file file;
    cli_defer_interrupts(); /* until the draft's name is known */
    mfq_status status = mfq_output_open(path, &file);
    cli_remove_on_interrupt(status ? NULL : file.draft);
    cli_allow_interrupts();
    if (!status) {
        status = write(file.stream, context);
        if (status)
            mfq_output_discard(&file);
        else
            status = mfq_output_commit(&file);
    }
    cli_remove_on_interrupt(NULL);
    return cli_check(output_name(path), status);
}

typedef struct node_output {
    const char *path;
    const mfq_node_table *nodes;
    const mfq_picture *picture;
} node_output;

static const char foreign_endings[] =
    ".vtk .msh .su2 .vtp .stl .obj .png .pdf .json .xlsx .npy .npz .mat .h5 .gz";

static mfq_status write_nodes(FILE *out, const void *context)
{
    const node_output *output = context;
    const mfq_table *table = &output->nodes->table;
    if (mfq_has_ending(output->path, ".svg"))
        return mfq_write_svg(out, output->nodes, output->picture);
    if (mfq_has_ending(output->path, ".vtu")) {
        mfq_write_vtu(out, output->nodes);
    } else if (mfq_has_ending(output->path, ".ply")) {
        for (int c = 0; c < table->width; c++)
            if (!table->columns[c].numbers)
                cli_warning("PLY holds no text, so the column \"%s\" is left out; CSV and VTU "
                            "keep it",
                            table->columns[c].name);
        mfq_write_ply(out, output->nodes);
    } else {
        if (mfq_has_ending(output->path, foreign_endings))
            cli_warning("%s holds CSV; only .vtu, .ply and .svg choose another format",
                        output->path);
        mfq_write_csv(out, table);
    }
    return MFQ_OK;
}

cli_status cli_write_nodes(const char *path, const mfq_node_table *nodes,
                           const mfq_picture *picture)
{
    return cli_write_file(path, write_nodes, &(node_output){path, nodes, picture});
}

bool cli_is_standard_stream(const char *path)
{
    return !path || strcmp(path, "-") == 0;
}

bool cli_same_file(const char *a, const char *b)
{
    struct stat first, second;
    if (cli_is_standard_stream(a) || !b)
        return false;
    if (stat(a, &first) != 0 || stat(b, &second) != 0)
        return strcmp(a, b) == 0;
    return S_ISREG(first.st_mode) && first.st_dev == second.st_dev && first.st_ino == second.st_ino;
}
