#include "io/meshes/vertex_table.h"

#include "base/tuning.h"

#include <string.h>

/* To rounding, which a mesher leaves on a face that was turned into the plane. */
static bool lies_in_plane(const mfq_mesh_file *file, bool has_elements)
{
    mfq_bounds bounds = bounds_empty();
    for (int64_t i = 0; i < (has_elements ? file->corners.count : file->vertices.count); i++)
        bounds_include(&bounds, file->vertices.items[has_elements ? file->corners.items[i] : i]);
    return bounds_extent(&bounds, 2) <= same_place * bounds_diameter(&bounds);
}

static mfq_status add_strings(const mfq_data *data, int component, mfq_table *table,
                              const char *name)
{
    const mfq_status status = mfq_table_add_column(table, name, (int64_t)strlen(name));
    if (status)
        return status;
    char **elements = table->columns[table->width - 1].cells =
        mfq_calloc(table->rows, sizeof *elements);
    if (!elements)
        return mfq_out_of_memory("holding the table");
    char *text = data->text.items;
    for (int64_t i = 0; i < table->rows * data->components; i++, text += strlen(text) + 1)
        if (i % data->components == component)
            elements[i / data->components] = text;
    return MFQ_OK;
}

static mfq_status add_data(const mfq_data *data, const char *stem, mfq_table *table)
{
    mfq_status status = MFQ_OK;
    for (int k = 0; k < data->components && !status; k++) {
        char name[2 * MFQ_WORD_SIZE];
        double *column = NULL;
        if (data->components <= 3)
            snprintf(name, sizeof name, data->components > 1 ? "%s_%c" : "%s", stem, 'x' + k);
        else
            snprintf(name, sizeof name, "%s_%d", stem, k);
        status = data->text.count > 0 ? add_strings(data, k, table, name)
                                      : mfq_table_add_numbers(table, name, &column);
        for (int64_t row = 0; column && !status && row < table->rows; row++)
            column[row] = data->numbers.items[row * data->components + k];
        if (column && !status && k == 0)
            table->columns[table->width - 1].components = data->components;
    }
    return status;
}

static mfq_status fill(const mfq_mesh_file *file, bool has_elements, mfq_node_table *nodes)
{
    static const char *const standard[] = {"x", "y", "z", "nx", "ny", "nz"};
    for (int64_t i = 0; i < file->vertices.count * nodes->dim; i++)
        nodes->position[i % nodes->dim][i / nodes->dim] =
            file->vertices.items[i / nodes->dim].x[i % nodes->dim];
    mfq_status status = MFQ_OK;
    for (int64_t d = 0; d < file->data.count && !status; d++) {
        const mfq_data *data = file->data.items + d;
        const bool are_normals = strcmp(data->name, "Normals") == 0;
        if (are_normals && !has_elements && !data->is_on_elements && data->components == 3 &&
            data->numbers.count > 0)
            for (int64_t i = 0; i < file->vertices.count * nodes->dim; i++)
                nodes->normal[i % nodes->dim][i / nodes->dim] =
                    data->numbers.items[i / nodes->dim * 3 + i % nodes->dim];
        else if (!data->is_on_elements)
            status = add_data(data,
                              are_normals   ? "Normals_input"
                              : *data->name ? data->name
                                            : "data",
                              &nodes->table);
    }
    for (int c = 0; c < 2 * nodes->dim && !status; c++)
        status =
            mfq_table_claim_name(&nodes->table, c, standard[c / nodes->dim * 3 + c % nodes->dim]);
    return status;
}

mfq_status mfq_make_vertex_table(mfq_mesh_file *file, mfq_node_table *nodes)
{
    if (file->vertices.count == 0)
        return mfq_fail(MFQ_FILE_ERROR, "the mesh has no vertices; generate it before you save it");
    const mfq_status status = mfq_node_table_create(
        nodes, file->dim < 3 && lies_in_plane(file, file->dim > 0) ? 2 : 3, file->vertices.count);
    nodes->mesh = *file;
    *file = (mfq_mesh_file){0};
    return status ? status : fill(&nodes->mesh, nodes->mesh.dim > 0, nodes);
}

mfq_status mfq_list_element_data(const mfq_node_table *nodes, mfq_table *elements)
{
    const mfq_mesh_file *file = &nodes->mesh;
    mfq_status status = MFQ_OK;
    elements->rows = file->types.count;
    for (int64_t d = 0; d < file->data.count && !status && file->dim > 0; d++) {
        const mfq_data *data = file->data.items + d;
        char stem[MFQ_WORD_SIZE + MFQ_WORD_SIZE / 4];
        snprintf(stem, sizeof stem, "%s%s", *data->name ? data->name : "data",
                 mfq_find_data(file, data->name, false) ? "_cells" : "");
        status = data->is_on_elements ? add_data(data, stem, elements) : MFQ_OK;
    }
    return status;
}
