#include "cli/sums/integrand.h"

#include "base/fail.h"
#include "formula/parse.h"
#include "io/meshes/vertex_table.h"

#include <string.h>

enum { STANDARD = 6, LIST_SIZE = 600 };
static const char *const standard[STANDARD] = {"x", "y", "z", "nx", "ny", "nz"};

/* The standard names, those of the rows' columns and those of the elements', and then NULL. */
static const char **list_names(const mfq_table *rows, const mfq_table *elements)
{
    const char **names = mfq_calloc(STANDARD + rows->width + elements->width + 1, sizeof *names);
    for (int i = 0; names && i < STANDARD + rows->width + elements->width; i++) {
        const int column = i - STANDARD;
        names[i] = i < STANDARD           ? standard[i]
                   : column < rows->width ? rows->columns[column].name
                                          : elements->columns[column - rows->width].name;
    }
    return names;
}

static mfq_status unknown(const cli_integrand *integrand, const char *const *names)
{
    char list[LIST_SIZE] = "";
    for (int i = STANDARD, used = 0; names[i] && used < LIST_SIZE; i++)
        used +=
            snprintf(list + used, (size_t)(LIST_SIZE - used), "%s%s", used ? ", " : "", names[i]);
    return integrand->is_formula
               ? mfq_fail(MFQ_INVALID_ARGUMENT, "in --function, %.300s; the columns are %s",
                          mfq_last_error(), list)
               : mfq_fail(MFQ_INVALID_ARGUMENT, "there is no column \"%.60s\"; the columns are %s",
                          integrand->text, list);
}

/* An exact name goes before one in another case. */
static int find_name(const mfq_table *rows, const mfq_table *elements, const char *name)
{
    const int row = mfq_table_find(rows, name), element = mfq_table_find(elements, name);
    if (element >= 0 && (row < 0 || (strcmp(rows->columns[row].name, name) != 0 &&
                                     strcmp(elements->columns[element].name, name) == 0)))
        return STANDARD + rows->width + element;
    return row < 0 ? -1 : STANDARD + row;
}

static mfq_status parse(const char *text, const char *const *names, mfq_program *program)
{
    mfq_terms *terms = mfq_calloc(1, sizeof *terms);
    int root = 0;
    if (!terms)
        return mfq_out_of_memory("reading the formula");
    mfq_status status = mfq_parse_formula(text, names, terms, &root);
    if (!status)
        status = mfq_program_create(terms->term, root, false, program);
    mfq_free(terms);
    return status;
}

static mfq_status add_variable(mfq_node_table *nodes, mfq_table *elements, const char *const *names,
                               int name, cli_integrand *integrand)
{
    cli_variable added = {names[name], name < 3 ? CLI_POSITION : CLI_NORMAL, name % 3, NULL};
    if (name >= STANDARD) {
        const bool is_on_rows = name - STANDARD < nodes->table.width;
        mfq_table *table = is_on_rows ? &nodes->table : elements;
        const int column = name - STANDARD - (is_on_rows ? 0 : nodes->table.width);
        const bool is_of_mesh = nodes->mesh.vertices.count > 0 && table->columns[column].numbers;
        if (!is_of_mesh &&
            mfq_table_require_numbers(table, column, true)) /* a mesh's NaN is empty */
            return MFQ_FILE_ERROR;
        added.home = is_on_rows ? CLI_ON_ROWS : CLI_ON_ELEMENTS;
        added.numbers = table->columns[column].numbers;
    }
    integrand->uses[added.home] = true;
    return mfq_list_push(integrand->variables, added) ? MFQ_OK
                                                      : mfq_out_of_memory("reading the formula");
}

mfq_status cli_bind_integrand(mfq_node_table *nodes, mfq_table *elements, cli_integrand *integrand)
{
    cli_integrand_free(integrand);
    mfq_program *program = &integrand->program;
    const char **names = list_names(&nodes->table, elements);
    if (!names)
        return mfq_out_of_memory("reading the formula");
    const int name = find_name(&nodes->table, elements, integrand->text);
    const mfq_term column = {MFQ_OP_VARIABLE, {0}, name};
    mfq_status status = integrand->is_formula ? parse(integrand->text, names, program)
                        : name < 0            ? MFQ_INVALID_ARGUMENT
                                              : mfq_program_create(&column, 0, false, program);
    if (status == MFQ_INVALID_ARGUMENT)
        status = unknown(integrand, names);
    for (mfq_term *t = program->term; !status && t < program->term + program->count; t++)
        if (t->operation == MFQ_OP_VARIABLE) {
            status = add_variable(nodes, elements, names, (int)t->number, integrand);
            t->number = (double)(integrand->variables.count - 1);
        }
    mfq_free((void *)names);
    return status;
}

void cli_integrand_free(cli_integrand *integrand)
{
    MFQ_FREE_ALL(integrand->program.term, integrand->variables.items);
    *integrand = (cli_integrand){.text = integrand->text, .is_formula = integrand->is_formula};
}

bool cli_is_formula_of_position(const char *text, bool *has_constants)
{
    mfq_program program = {0};
    const mfq_status status =
        parse(text, (const char *[]){"x", "y", "z", "e", "pi", NULL}, &program);
    *has_constants = !status && mfq_variables_of(&program) > 3;
    mfq_free(program.term);
    return !status;
}

bool cli_takes_data(mfq_node_table *nodes, const char *formula)
{
    mfq_table elements = {0};
    cli_integrand integrand = {formula, .is_formula = true};
    const bool takes = mfq_list_element_data(nodes, &elements) ||
                       cli_bind_integrand(nodes, &elements, &integrand) ||
                       integrand.uses[CLI_ON_ROWS] || integrand.uses[CLI_ON_ELEMENTS];
    cli_integrand_free(&integrand);
    mfq_table_free(&elements);
    return takes;
}
