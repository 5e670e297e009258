#include "io/nodes/input_nodes.h"

#include "base/fail.h"
#include "base/memory.h"

#include <stdlib.h>
#include <string.h>

double *mfq_gather_rows(int dim, double *const *components, int64_t count, const int64_t *rows)
{
    double *vectors = mfq_alloc(count * dim, sizeof *vectors);
    for (int64_t i = 0; vectors && i < count; i++)
        for (int k = 0; k < dim; k++)
            vectors[i * dim + k] = components[k][rows[i]];
    return vectors;
}

mfq_status mfq_input_nodes_create(const mfq_node_table *table, mfq_y_rows y_rows,
                                  mfq_input_nodes *set)
{
    const int64_t rows = table->table.rows;
    *set = (mfq_input_nodes){.table = table,
                             .y_row = mfq_alloc(rows, sizeof *set->y_row),
                             .z_row = mfq_alloc(rows, sizeof *set->z_row)};
    if (!set->y_row || !set->z_row)
        return mfq_out_of_memory("listing the nodes");
    for (int64_t row = 0; row < rows; row++) {
        const bool boundary = mfq_node_table_on_boundary(table, row);
        if (boundary)
            set->z_row[set->nz++] = row;
        if (y_rows == MFQ_Y_ALL || (y_rows == MFQ_Y_INTERIOR && !boundary))
            set->y_row[set->ny++] = row;
    }

    double *y = mfq_gather_rows(table->dim, table->position, set->ny, set->y_row);
    double *z = mfq_gather_rows(table->dim, table->position, set->nz, set->z_row);
    double *normals = mfq_gather_rows(table->dim, table->normal, set->nz, set->z_row);
    const mfq_status status = y && z && normals ? mfq_nodes_create(table->dim, set->ny, y, set->nz,
                                                                   z, normals, &set->nodes)
                                                : mfq_out_of_memory("listing the nodes");
    MFQ_FREE_ALL(y, z, normals);
    return status;
}

void mfq_input_nodes_free(mfq_input_nodes *set)
{
    mfq_nodes_destroy(set->nodes);
    mfq_split_mesh_free(&set->split);
    MFQ_FREE_ALL(set->y_row, set->z_row, set->rim_row);
    *set = (mfq_input_nodes){0};
}

bool *mfq_suspect_rows(const mfq_input_nodes *set)
{
    mfq_status *faults = mfq_alloc(set->ny + set->nz, sizeof *faults);
    bool *suspect = mfq_calloc(set->table->table.rows, sizeof *suspect), any = false;
    if (faults && suspect && mfq_nodes_faults(set->nodes, faults, faults + set->ny) == MFQ_OK)
        for (int64_t i = 0; i < set->ny + set->nz; i++)
            if (faults[i] != MFQ_OK)
                any = suspect[i < set->ny ? set->y_row[i] : set->z_row[i - set->ny]] = true;
    mfq_free(faults);
    if (!any)
        mfq_free(suspect);
    return any ? suspect : NULL;
}

/* If the text begins with `words` and a node's index, gives the node's row and the length of the
 * whole mention; else 0. */
static int mention(const char *text, const char *words, int64_t count, const int64_t *rows,
                   int64_t *row)
{
    if (strncmp(text, words, strlen(words)) != 0)
        return 0;
    const char *digits = text + strlen(words);
    if (*digits < '0' || *digits > '9')
        return 0;
    char *end = NULL;
    const int64_t index = strtoll(digits, &end, 10);
    if (index >= count)
        return 0;
    *row = rows[index];
    return (int)(end - text);
}

const char *mfq_name_rows(const mfq_input_nodes *set, const char *text,
                          char line[MFQ_NAMED_LINE_SIZE])
{
    int used = 0;
    line[0] = '\0';
    while (*text && *text != '\n' && used < MFQ_NAMED_LINE_SIZE) {
        int64_t row = 0;
        const int length = mention(text, "interior node ", set->ny, set->y_row, &row) +
                           mention(text, "boundary node ", set->nz, set->z_row, &row) +
                           mention(text, "rim node ", set->rim_count, set->rim_row, &row);
        const size_t room = (size_t)(MFQ_NAMED_LINE_SIZE - used);
        if (length > 0)
            used += snprintf(line + used, room, "%.*s (row %" PRId64 ")", length, text,
                             mfq_table_row_number(&set->table->table, row));
        else
            used += snprintf(line + used, room, "%c", *text);
        text += length > 0 ? length : 1;
    }
    text += strcspn(text, "\n");
    return text + (*text == '\n');
}
