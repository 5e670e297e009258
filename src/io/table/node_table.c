#include "io/table/node_table.h"

#include "base/fail.h"
#include "io/table/roles.h"

#include <math.h>
#include <string.h>
#include <strings.h>

static const char *const position_names[] = {"x", "y", "z"};
static const char *const normal_names[] = {"nx", "ny", "nz"};

static bool split_list(const char *list, mfq_row *names)
{
    mfq_scanner scanner = {(char *)list, 1, ','};
    return mfq_scan_row(&scanner, names) == MFQ_OK;
}

static const char *roles_fault(const mfq_role *position, const mfq_role *normal)
{
    if (position->count == 0)
        return "has no columns x and y";
    if (position->repeated || normal->repeated)
        return "names a component of the position or the normal twice";
    if (normal->count > 0 && normal->count != position->count)
        return normal->count == 2 ? "has z but no nz" : "has nz but no z";
    return NULL;
}

const char *mfq_columns_fault(const char *columns)
{
    mfq_row names;
    if (!split_list(columns, &names))
        return "is too long";
    const mfq_role position = mfq_find_positions(&names), normal = mfq_find_normals(&names);
    return roles_fault(&position, &normal);
}

static mfq_status apply_list(mfq_table *table, const mfq_row *names)
{
    if (names->count != table->width)
        return mfq_fail(MFQ_FILE_ERROR,
                        "the table has %d columns, but --columns names %d; give each a name, "
                        "or _ to carry it through",
                        table->width, names->count);
    mfq_status status = MFQ_OK;
    for (int c = 0; c < table->width && !status; c++) {
        const mfq_table_field *name = &names->field[c];
        if (name->length > 1 || (name->length == 1 && *name->text != '_'))
            status = mfq_table_rename(table, c, name->text, name->length);
    }
    return status;
}

/* The names that decide the roles: the list's, the header's, or those that the width implies. */
static mfq_status choose_names(mfq_table *table, const char *columns, mfq_row *names)
{
    static const char *const implied[] = {
        [2] = "x,y", [3] = "x,y,z", [4] = "x,y,nx,ny", [6] = "x,y,z,nx,ny,nz"};
    if (!columns && table->has_header) {
        names->count = table->width;
        for (int c = 0; c < table->width; c++)
            names->field[c] = (mfq_table_field){table->columns[c].name,
                                                (int)strlen(table->columns[c].name), false};
        return MFQ_OK;
    }
    if (!columns && table->width <= 6)
        columns = implied[table->width];
    if (!columns)
        return mfq_fail(MFQ_FILE_ERROR,
                        "the table has %d columns and no header; say what they are, as in "
                        "--columns %s",
                        table->width, table->width < 6 ? "x,y,nx,ny,_" : "x,y,z,nx,ny,nz,_");
    split_list(columns, names);
    return apply_list(table, names);
}

static mfq_status read_vector(mfq_table *table, const mfq_role *role, const char *const *names,
                              bool allow_empty, double **components)
{
    mfq_status status = MFQ_OK;
    for (int k = 0; k < 3 && k < role->count && !status; k++) {
        status = mfq_table_claim_name(table, role->column[k], names[k]);
        if (!status)
            status = mfq_table_require_numbers(table, role->column[k], allow_empty);
        components[k] = table->columns[role->column[k]].numbers;
    }
    return status;
}

bool mfq_has_vector(int dim, double *const *components, int64_t row)
{
    for (int k = 0; k < dim; k++)
        if (components[k] && components[k][row] != 0)
            return true;
    return false;
}

mfq_status mfq_fill_empty_vectors(const mfq_table *table, int dim, double *const *components,
                                  const char *prefix)
{
    for (int64_t row = 0; row < table->rows; row++) {
        int empty = -1;
        for (int k = 0; k < dim; k++) {
            if (isnan(components[k][row])) {
                components[k][row] = 0;
                empty = k;
            }
        }
        if (empty >= 0 && mfq_has_vector(dim, components, row))
            return mfq_fail(MFQ_FILE_ERROR,
                            "row %" PRId64 ", column %s%c: the value is empty; give all of the "
                            "vector's components, or none",
                            mfq_table_row_number(table, row), prefix, 'x' + empty);
    }
    return MFQ_OK;
}

static bool lies_in_plane(const mfq_node_table *nodes)
{
    const double *z = nodes->position[2], *nz = nodes->normal[2];
    for (int64_t row = 0; row < nodes->table.rows; row++)
        if (z[row] != z[0] || (nz && nz[row] != 0))
            return false;
    return true;
}

/* Leaves every column that is carried through with a name of its own. */
static mfq_status settle_carried_columns(mfq_table *table)
{
    mfq_status status = MFQ_OK;
    for (int c = 0; c < table->width && !status; c++) {
        const char *given = table->columns[c].name;
        char name[MFQ_NUMBER_SIZE];
        snprintf(name, sizeof name, "%.100s%s%d", given, *given ? "_" : "column", c + 1);
        if (!*given || mfq_table_find(table, given) < c)
            status = mfq_table_claim_name(table, c, name);
        if (!status)
            status = mfq_table_try_numbers(table, c);
    }
    return status;
}

mfq_status mfq_node_table_interpret(mfq_node_table *nodes, const char *columns)
{
    mfq_table *table = &nodes->table;
    mfq_row names;
    mfq_status status = choose_names(table, columns, &names);
    if (status)
        return status;
    const mfq_role position = mfq_find_positions(&names), normal = mfq_find_normals(&names);
    const char *fault = roles_fault(&position, &normal);
    if (fault)
        return mfq_fail(MFQ_FILE_ERROR,
                        "the header %s; correct it, or say what the %d columns are with "
                        "--columns, as in x,y,nx,ny,_",
                        fault, table->width);

    /* PLY and ParaView have no way to save a plane domain but with a third coordinate. */
    const bool padded =
        !columns && position.count == 3 &&
        (!table->lines || strncasecmp(names.field[position.column[0]].text, "points", 6) == 0);
    nodes->dim = position.count;
    status = read_vector(table, &position, position_names, false, nodes->position);
    if (!status)
        status = read_vector(table, &normal, normal_names, true, nodes->normal);
    if (!status && normal.count > 0)
        status = mfq_fill_empty_vectors(table, nodes->dim, nodes->normal, "n");
    if (!status && padded && lies_in_plane(nodes)) {
        nodes->dim = 2;
        nodes->position[2] = nodes->normal[2] = NULL;
    }
    return status ? status : settle_carried_columns(table);
}

static mfq_status add_vector(mfq_node_table *nodes, const char *const *names, double **components)
{
    mfq_status status = MFQ_OK;
    for (int k = 0; k < (nodes->dim == 2 ? 2 : 3) && !status; k++)
        status = mfq_table_add_numbers(&nodes->table, names[k], &components[k]);
    return status;
}

mfq_status mfq_node_table_add_normals(mfq_node_table *nodes)
{
    return add_vector(nodes, normal_names, nodes->normal);
}

mfq_status mfq_node_table_create(mfq_node_table *nodes, int dim, int64_t rows)
{
    if (dim < 2 || dim > 3)
        return mfq_fail(MFQ_UNSUPPORTED, "a node table has 2 or 3 dimensions, not %d", dim);
    *nodes = (mfq_node_table){.table = {.rows = rows, .has_header = true}, .dim = dim};
    const mfq_status status = add_vector(nodes, position_names, nodes->position);
    return status ? status : mfq_node_table_add_normals(nodes);
}

bool mfq_node_table_on_boundary(const mfq_node_table *nodes, int64_t row)
{
    return mfq_has_vector(nodes->dim, nodes->normal, row);
}

bool mfq_node_table_is_vector(const mfq_node_table *nodes, const mfq_column *column)
{
    for (int k = 0; k < nodes->dim && column->numbers; k++)
        if (column->numbers == nodes->position[k] || column->numbers == nodes->normal[k])
            return true;
    return false;
}

void mfq_node_table_free(mfq_node_table *nodes)
{
    mfq_table_free(&nodes->table);
    mfq_mesh_file_free(&nodes->mesh);
    *nodes = (mfq_node_table){0};
}
