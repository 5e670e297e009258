#include "io/cell_file.h"

#include "base/fail.h"

#include <string.h>

enum { POLY_VERTEX = 2, POLY_LINE = 4, QUADRILATERAL = 9, PIXEL = 8, VOXEL = 11, HEXAHEDRON = 12 };

/* A type may have a second size: polygons and Lagrange's cells have any. */
static const struct {
    uint8_t type, dim, size, other_size;
} known[] = {{10, 3, 4, 0},  {12, 3, 8, 0},  {5, 2, 3, 0},   {9, 2, 4, 0},    {13, 3, 6, 0},
             {14, 3, 5, 0},  {24, 3, 10, 0}, {25, 3, 20, 0}, {29, 3, 27, 0},  {26, 3, 15, 0},
             {32, 3, 18, 0}, {22, 2, 6, 0},  {23, 2, 8, 0},  {27, 3, 13, 14}, {28, 2, 9, 0},
             {34, 2, 7, 0},  {1, 0, 1, 0},   {3, 1, 2, 0},   {21, 1, 3, 0},   {8, 2, 4, 0},
             {11, 3, 8, 0},  {7, 2, 3, 4},   {68, 1, 2, 3},  {69, 2, 3, 6},   {70, 2, 4, 9},
             {71, 3, 4, 10}, {72, 3, 8, 0},  {73, 3, 6, 18}};

int mfq_dim_of_type(int64_t type, int64_t size)
{
    for (size_t i = 0; i < sizeof known / sizeof *known && size > 0; i++)
        if (known[i].type == type)
            return size == known[i].size || size == known[i].other_size ? known[i].dim : -1;
    return type == POLY_VERTEX || type == POLY_LINE ? 0 : -1; /* they bound nothing */
}

int mfq_size_of_type(int64_t type)
{
    for (size_t i = 0; i < sizeof known / sizeof *known; i++)
        if (known[i].type == type)
            return known[i].size;
    return 0;
}

int mfq_dim_of_cells(const mfq_cell_file *file)
{
    int dim = 0;
    for (int64_t cell = 0; cell < file->types.count; cell++)
        dim = (int)mfq_max(dim, mfq_cell_dim(file, cell));
    return dim;
}

void mfq_cell_file_free(mfq_cell_file *file)
{
    for (int64_t i = 0; i < file->data.count; i++) {
        const mfq_data *data = file->data.items + i;
        MFQ_FREE_ALL(data->name, data->numbers.items, data->text.items);
    }
    for (int64_t i = 0; i < file->names.count; i++)
        mfq_free(file->names.items[i].name);
    MFQ_FREE_ALL(file->vertices.items, file->types.items, file->ends.items, file->corners.items,
                 file->data.items, file->names.items);
    *file = (mfq_cell_file){0};
}

static char *copy_of(const char *name)
{
    return mfq_copy(name, (int64_t)strlen(name) + 1, 1);
}

mfq_status mfq_data_named(mfq_cell_file *file, const char *name, bool is_on_cells,
                          int64_t components, mfq_data **data)
{
    int64_t all = 0;
    for (int64_t i = 0; i < file->data.count; i++) {
        *data = file->data.items + i;
        if ((*data)->is_on_cells != is_on_cells)
            continue;
        if ((*data)->components == components && strcmp((*data)->name, name) == 0)
            return MFQ_OK;
        all += (*data)->components;
    }
    if (components < 1 || components > MFQ_MOST_COMPONENTS - all)
        return mfq_fail(MFQ_FILE_ERROR,
                        "the data \"%.60s\" has %" PRId64 " components; each needs one, and all "
                        "together may have %d, so save fewer",
                        name, components, MFQ_MOST_COMPONENTS);
    const mfq_data added = {copy_of(name), is_on_cells, (int)components, {0}, {0}};
    if (!added.name || !mfq_list_push(file->data, added)) {
        mfq_free(added.name);
        return mfq_out_of_memory("reading the mesh");
    }
    *data = file->data.items + file->data.count - 1;
    return MFQ_OK;
}

mfq_status mfq_name_marker(mfq_cell_file *file, const char *name, double marker, int dim)
{
    const mfq_marker_name added = {copy_of(name), marker, dim};
    if (added.name && mfq_list_push(file->names, added))
        return MFQ_OK;
    mfq_free(added.name);
    return mfq_out_of_memory("reading the mesh");
}

mfq_status mfq_end_cell(mfq_cell_file *file, int64_t type)
{
    const int64_t start = mfq_cell_start(file, file->types.count),
                  size = file->corners.count - start;
    if (mfq_dim_of_type(type, size) < 0)
        return mfq_fail(
            MFQ_FILE_ERROR,
            "cell %" PRId64 " is of VTK's type %" PRId64 " with %" PRId64 " vertices; "
            "save triangles, quadrilaterals, tetrahedra, hexahedra, prisms or pyramids, "
            "of first or second order",
            file->types.count, type, size);
    if (type == PIXEL || type == VOXEL) { /* their corners do not run round */
        for (int64_t *corner = file->corners.items + start + 2;
             corner < file->corners.items + start + size; corner += 4) {
            const int64_t third = corner[1];
            corner[1] = *corner;
            *corner = third;
        }
        type = type == PIXEL ? QUADRILATERAL : HEXAHEDRON;
    }
    return mfq_list_push(file->ends, file->corners.count) &&
                   mfq_list_push(file->types, (uint8_t)type)
               ? MFQ_OK
               : mfq_out_of_memory("reading the mesh");
}

static bool is_whole(double x, double least, double most)
{
    return x >= least && x <= most && x == floor(x);
}

mfq_status mfq_add_vtk_cells(mfq_cell_file *file, int64_t first_vertex, const mfq_numbers *types,
                             int64_t count, const double *ends, const mfq_numbers *corners)
{
    if (types->count != count || (count > 0 ? ends[count - 1] : 0) != (double)corners->count)
        return mfq_fail(MFQ_FILE_ERROR, "the cells' types, offsets and connectivity disagree in "
                                        "their lengths; export the file again");
    mfq_status status = MFQ_OK;
    for (int64_t cell = 0, at = 0; cell < count && !status; cell++) {
        if (!is_whole(ends[cell], (double)at, (double)corners->count) ||
            !is_whole(types->items[cell], 0, UINT8_MAX))
            return mfq_fail(MFQ_FILE_ERROR,
                            "cell %" PRId64
                            " has the offset %g and the type %g; export the file again",
                            cell, ends[cell], types->items[cell]);
        for (; at < (int64_t)ends[cell]; at++) {
            const double vertex = corners->items[at];
            if (!mfq_list_push(file->corners, is_whole(vertex, 0, INT32_MAX)
                                                  ? first_vertex + (int64_t)vertex
                                                  : -1))
                return mfq_out_of_memory("reading the mesh");
        }
        status = mfq_end_cell(file, (int64_t)types->items[cell]);
    }
    return status;
}

static int64_t length_of(const mfq_data *data)
{
    int64_t length = data->numbers.count;
    for (int64_t i = 0; i < data->text.count; i++)
        length += data->text.items[i] == '\0';
    return data->numbers.count > 0 && data->text.count > 0 ? -1 : length;
}

mfq_status mfq_check_cell_file(const mfq_cell_file *file)
{
    if (file->vertices.count == 0)
        return mfq_fail(MFQ_FILE_ERROR, "the mesh has no vertices; generate it before you save it");
    for (int64_t i = 0; i < file->vertices.count; i++)
        if (!point_is_finite(file->vertices.items[i]))
            return mfq_fail(MFQ_FILE_ERROR, "vertex %" PRId64 " is not finite; correct it", i);
    for (int64_t cell = 0, i = 0; cell < file->types.count; cell++)
        for (; i < file->ends.items[cell]; i++)
            if (file->corners.items[i] < 0 || file->corners.items[i] >= file->vertices.count)
                return mfq_fail(MFQ_FILE_ERROR,
                                "cell %" PRId64
                                " has a vertex that is not among the file's %" PRId64
                                "; export the file again",
                                cell, file->vertices.count);
    for (int64_t i = 0; i < file->data.count; i++) {
        const mfq_data *data = file->data.items + i;
        const int64_t wanted =
            data->components * (data->is_on_cells ? file->types.count : file->vertices.count);
        if (length_of(data) != wanted)
            return mfq_fail(MFQ_FILE_ERROR,
                            "the data \"%.60s\" has %" PRId64 " values, and needs %" PRId64
                            "; export the file again",
                            data->name, length_of(data), wanted);
    }
    return MFQ_OK;
}
