#include "cli/shape/shape.h"

#include "base/fail.h"
#include "cli/common/files.h"
#include "cli/common/input.h"
#include "cli/common/message.h"
#include "cli/common/progress.h"
#include "formula/level.h"
#include "io/nodes/from_mesh.h"
#include "io/nodes/input_nodes.h"
#include "io/nodes/to_table.h"
#include "io/number.h"
#include "io/step/step.h"
#include "io/table/off_cloud.h"
#include "io/write/escape.h"

#include <math.h>
#include <string.h>
#include <unistd.h>

cli_option cli_box_option(cli_shape *source)
{
    return (cli_option){"--box", "X0,X1,Y0,Y1[,Z0,Z1]",
                        "a box around a formula's domain; default: search", .text = &source->box};
}

cli_option *cli_shape_options(cli_shape *source)
{
    const cli_option options[CLI_SHAPE_OPTIONS] = {
        {"--spacing", "H", "generate nodes on a shape, H apart: a number or a formula",
         .text = &source->spacing},
        {"--kind", "front|grid|halton|random",
         "an advancing front (the default), or points to sample", .choice = &source->kind},
        {"--seed", "S", "another seed gives other nodes; default 0", .seed = &source->seed},
        cli_box_option(source),
        {"--max-nodes", "N", "refuse to generate more; default 50000000",
         .integer = &source->max_nodes, .least = 1, .most = INT32_MAX / 2},
    };
    memcpy(source->options, options, sizeof options);
    return source->options;
}

static bool is_builtin(const char *operand)
{
    bool found = false;
    for (int i = 0; mfq_shape_builtin_name(i); i++)
        found |= strcmp(operand, mfq_shape_builtin_name(i)) == 0;
    return found;
}

static const char step_endings[] = ".step .stp", off_endings[] = ".off .coff .noff",
                  table_endings[] = ".csv .tsv .txt .dat .xy";

static bool has_shape_ending(const char *path)
{
    return mfq_has_ending(path, step_endings) || mfq_has_ending(path, off_endings) ||
           mfq_has_ending(path, ".stl .obj");
}

bool cli_names_shape(const char *operand)
{
    if (mfq_has_ending(operand, off_endings))
        return !mfq_is_off_cloud(operand);
    return has_shape_ending(operand) || (is_builtin(operand) && access(operand, F_OK) != 0);
}

bool cli_may_be_shape(const char *operand)
{
    if (!mfq_has_ending(operand, table_endings))
        return !mfq_is_for_module(operand) && !mfq_has_ending(operand, ".pvd");
    mfq_table table = {0};
    const bool has_more = cli_peek_at_table(operand, &table) && table.width > 3;
    mfq_table_free(&table);
    return !has_more;
}

static cli_status load_level_set(cli_shape *source, const char *formula)
{
    if (!strpbrk(formula, "+*^(<>="))
        return cli_error(formula, "there is no such file, and no such shape; built in are "
                                  "ellipse, sector, cassini, ellipsoid, lshape, torus and decotet");
    mfq_bounds box = {0};
    const char *typed = source->box ? source->box : source->region;
    cli_status status =
        cli_expression_compile("the shape", formula, &source->terms, &source->formula);
    int dim = source->formula.dim;
    if (!status && typed)
        status = cli_parse_box(source->box ? "--box" : "--region", typed, &dim, box.lower.x,
                               box.upper.x);
    if (status)
        return status;
    if (!mfq_is_domain(source->terms, source->formula.root))
        return cli_usage_error(
            NULL,
            "the shape \"%s\" must be a level set, or inequalities with <, <=, > "
            "or >= that are joined by && and ||",
            formula);
    source->level = mfq_level_of_domain(source->terms, source->formula.root);
    status = cli_check(NULL, mfq_domain_create(source->terms, source->level, dim, &source->domain));
    if (!status && !typed)
        status = cli_find_box(&source->domain, &box);
    if (!status)
        status = cli_check(NULL, mfq_shape_of_domain(&source->domain, &box, &source->shape));
    return status || !source->box ? status : cli_check_box(&source->domain, source->shape);
}

static cli_status load_mesh(cli_shape *source, const char *path)
{
    mfq_node_table *mesh = &source->mesh;
    cli_status status = mesh->dim ? CLI_OK : cli_read_nodes(path, NULL, mesh);
    if (!status)
        status =
            mfq_node_table_has_elements(mesh)
                ? cli_check(path, mfq_shape_of_mesh_table(mesh, !source->is_smooth, &source->shape))
                : cli_error(path, "it has no cells, and so is no shape; leave out --spacing");
    mfq_node_table_free(mesh);
    return status;
}

static cli_status load_step(cli_shape *source, const char *path)
{
    char unit[MFQ_NUMBER_SIZE];
    const cli_status status =
        cli_check(path, mfq_read_step(path, &source->shape, sizeof unit, unit));
    if (!status) {
        fprintf(stderr, "%-11smillimetres (mm); the file's unit is ", "units");
        mfq_put_terminal(stderr, *unit ? unit : "not stated");
        putc('\n', stderr);
    }
    return status;
}

cli_status cli_shape_load(cli_shape *source, const char *operand)
{
    const bool piped = strcmp(operand, "-") == 0;
    const bool is_file = piped || access(operand, F_OK) == 0 || has_shape_ending(operand) ||
                         mfq_has_ending(operand, table_endings) || mfq_has_ending(operand, ".ply");
    if (!is_file && !is_builtin(operand))
        return load_level_set(source, operand);
    if (source->box)
        return cli_usage_error(NULL, "--box is for a shape that is a formula; leave it out");
    if (is_builtin(operand))
        return cli_check(NULL, mfq_shape_builtin(operand, &source->shape));
    if (mfq_has_ending(operand, step_endings))
        return load_step(source, operand);
    if (mfq_has_mesh_ending(operand))
        return load_mesh(source, operand);
    if (mfq_has_ending(operand, table_endings))
        return cli_read_polygon(operand, &source->shape);
    return cli_check(NULL, mfq_shape_read(piped ? "/dev/stdin" : operand, &source->shape));
}

static cli_status read_spacing(cli_shape *source, mfq_node_options *options)
{
    const char *text = source->spacing;
    if (!mfq_parse_number(text, (int64_t)strlen(text), &options->spacing)) {
        cli_expression *formula = &source->spacing_formula;
        const cli_status status =
            cli_expression_compile("--spacing", text, &source->terms, formula);
        if (status)
            return status;
        if (formula->dim > mfq_shape_dim(source->shape))
            return cli_usage_error(NULL, "--spacing uses z, but the shape lies in the plane");
        if (mfq_variables_of(&formula->program) > 0) {
            options->spacing = 0;
            options->spacing_function = cli_expression_at;
            options->spacing_context = formula;
            return CLI_OK;
        }
        options->spacing = cli_expression_at(formula, (double[3]){0});
    }
    if (!(options->spacing > 0) || isinf(options->spacing))
        return cli_usage_error(NULL, "--spacing is %s; it must be positive", text);
    return CLI_OK;
}

static mfq_status surround(const cli_shape *source, const mfq_node_table *interior,
                           const mfq_node_options *options, mfq_nodes **nodes)
{
    if (interior->dim != mfq_shape_dim(source->shape))
        return mfq_fail(MFQ_INVALID_NODES,
                        "the nodes have %d coordinates and the shape %d; name the columns, as in "
                        "--columns x,y,_",
                        interior->dim, mfq_shape_dim(source->shape));
    mfq_input_nodes set;
    mfq_status status = mfq_input_nodes_create(interior, MFQ_Y_ALL, &set);
    if (!status && set.nz > 0)
        status = mfq_fail(MFQ_INVALID_NODES, "boundary node 0 has a normal; give only the "
                                             "interior nodes, and they get a new boundary");
    if (!status)
        status =
            mfq_nodes_add_boundary(source->shape, set.ny, mfq_nodes_y(set.nodes), options, nodes);
    if (status) {
        char line[MFQ_NAMED_LINE_SIZE];
        mfq_name_rows(&set, mfq_last_error(), line);
        mfq_set_message("%s", line);
    }
    mfq_input_nodes_free(&set);
    return status;
}

enum { BYTES_PER_NODE = 200 }; /* at the least, from their making to their table */

cli_status cli_shape_nodes(cli_shape *source, const char *operand, bool boundary_only,
                           const mfq_node_table *interior, mfq_node_table *table)
{
    cli_progress progress;
    mfq_node_options options = {.size = sizeof options,
                                .kind = (mfq_node_kind)source->kind,
                                .cover = boundary_only ? MFQ_COVER_BOUNDARY : MFQ_COVER_OPEN,
                                .seed = source->seed,
                                .max_nodes = source->max_nodes,
                                .progress = cli_progress_update,
                                .progress_context = &progress};
    const int64_t affordable = mfq_max(1, source->memory_limit / BYTES_PER_NODE);
    if (source->memory_limit && (!source->max_nodes || affordable < source->max_nodes))
        options.max_nodes = affordable;
    const cli_status read = source->spacing ? read_spacing(source, &options) : CLI_OK;
    if (read)
        return read;
    mfq_nodes *nodes = NULL;
    cli_progress_begin(&progress);
    mfq_status status = interior ? surround(source, interior, &options, &nodes)
                                 : mfq_nodes_generate(source->shape, &options, &nodes);
    cli_progress_end(&progress);
    if (status == MFQ_MEMORY_LIMIT && options.max_nodes != source->max_nodes)
        mfq_set_message("%s, or a higher --memory-limit", mfq_last_error());
    if (!status && mfq_refinement_of(nodes) > 2)
        fprintf(
            stderr,
            "%-11sto %.1f times the nodes that the spacing implies, at steps, ribs and grooves\n",
            "refined", mfq_refinement_of(nodes));
    if (!status)
        status = mfq_table_of_nodes(nodes, interior != NULL, table);
    mfq_nodes_destroy(nodes);
    return cli_check(operand, status);
}

cli_status cli_ask_for_spacing(const cli_command *command, const cli_shape *source)
{
    const double usual_nodes = 20000, usual_filling = 0.4; /* of a curved shape in its box */
    const int dim = mfq_shape_dim(source->shape);
    double lower[3] = {0}, upper[3] = {1, 1, 1}, volume = mfq_shape_volume(source->shape);
    mfq_shape_bounds(source->shape, lower, upper);
    if (volume == 0)
        volume =
            usual_filling * (upper[0] - lower[0]) * (upper[1] - lower[1]) * (upper[2] - lower[2]);
    return cli_usage_error(command,
                           "a shape needs the spacing of its nodes; --spacing %.2g gives some "
                           "%.0f inside this one",
                           pow(volume / usual_nodes, 1.0 / dim), usual_nodes);
}

void cli_warn_of_shape(const cli_shape *source)
{
    if (*mfq_shape_warning(source->shape))
        cli_warning("%s", mfq_shape_warning(source->shape));
}

void cli_shape_free(cli_shape *source)
{
    mfq_shape_destroy(source->shape);
    mfq_domain_free(&source->domain);
    mfq_node_table_free(&source->mesh);
    MFQ_FREE_ALL(source->terms, source->formula.program.term, source->spacing_formula.program.term);
}
