/* A polygon as a table of x and y. A ring ends where its first vertex is repeated. */
#include "cli/shape/shape.h"

#include "base/fail.h"
#include "base/memory.h"
#include "cli/common/files.h"
#include "cli/common/input.h"
#include "cli/common/message.h"

static mfq_status split_rings(const mfq_node_table *vertices, double *xy, int64_t *sizes,
                              int64_t *rings)
{
    const mfq_table *table = &vertices->table;
    for (int64_t row = 0, first = 0; row < table->rows; row++) {
        xy[2 * row] = vertices->position[0][row];
        xy[2 * row + 1] = vertices->position[1][row];
        const int64_t line = mfq_table_row_number(table, row);
        /* Blank lines between all rows are only double spacing. */
        if (row > first + 1 &&
            line - mfq_table_row_number(table, row - 1) >
                mfq_table_row_number(table, first + 1) - mfq_table_row_number(table, first))
            return mfq_fail(MFQ_FILE_ERROR,
                            "row %" PRId64 " follows a break, but the ring before it is open; end "
                            "a ring by repeating its first vertex, or remove the break",
                            line);
        const bool closes =
            row > first + 2 && xy[2 * row] == xy[2 * first] && xy[2 * row + 1] == xy[2 * first + 1];
        if (closes || row == table->rows - 1) {
            sizes[(*rings)++] = row + 1 - first;
            first = row + 1;
        }
    }
    return MFQ_OK;
}

static mfq_status make_polygon(const mfq_node_table *vertices, mfq_shape **out)
{
    if (vertices->dim != 2 || vertices->table.width != 2)
        return mfq_fail(
            MFQ_FILE_ERROR,
            "a table that is a shape lists a polygon's vertices, in the columns x and "
            "y alone; a table of nodes needs no --spacing, and has its integrand in a --column");
    const int64_t rows = vertices->table.rows;
    double *xy = mfq_calloc(2 * rows, sizeof *xy);
    int64_t *sizes = mfq_alloc(rows, sizeof *sizes), rings = 0;
    mfq_status status = xy && sizes ? split_rings(vertices, xy, sizes, &rings)
                                    : mfq_out_of_memory("reading the polygon");
    if (!status)
        status = mfq_shape_polygon(rings, sizes, xy, out);
    mfq_free(xy);
    mfq_free(sizes);
    return status;
}

cli_status cli_read_polygon(const char *path, mfq_shape **out)
{
    mfq_node_table vertices;
    cli_status status = cli_read_nodes(path, NULL, &vertices);
    if (!status)
        status = cli_check(path, make_polygon(&vertices, out));
    mfq_node_table_free(&vertices);
    return status;
}
