#include "io/mesh_file.h"

#include "io/vtk_types.h"

#include <string.h>

void mfq_mesh_file_free(mfq_mesh_file *file)
{
    for (int64_t i = 0; i < file->data.count; i++) {
        const mfq_data *data = file->data.items + i;
        MFQ_FREE_ALL(data->name, data->numbers.items, data->text.items);
    }
    for (int64_t i = 0; i < file->names.count; i++)
        mfq_free(file->names.items[i].name);
    MFQ_FREE_ALL(file->vertices.items, file->types.items, file->dims.items, file->ends.items,
                 file->corners.items, file->data.items, file->names.items);
    *file = (mfq_mesh_file){0};
}

static char *copy_of(const char *name)
{
    return mfq_copy(name, (int64_t)strlen(name) + 1, 1);
}

mfq_status mfq_data_named(mfq_mesh_file *file, const char *name, bool is_on_elements,
                          int64_t components, mfq_data **data)
{
    int64_t all = 0;
    for (int64_t i = 0; i < file->data.count; i++) {
        *data = file->data.items + i;
        if ((*data)->is_on_elements != is_on_elements)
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
    const mfq_data added = {copy_of(name), is_on_elements, (int)components, {0}, {0}};
    if (!added.name || !mfq_list_push(file->data, added)) {
        mfq_free(added.name);
        return mfq_out_of_memory("reading the mesh");
    }
    *data = file->data.items + file->data.count - 1;
    return MFQ_OK;
}

mfq_status mfq_name_marker(mfq_mesh_file *file, const char *name, double marker, int dim)
{
    const mfq_marker_name added = {copy_of(name), marker, dim};
    if (added.name && mfq_list_push(file->names, added))
        return MFQ_OK;
    mfq_free(added.name);
    return mfq_out_of_memory("reading the mesh");
}

const mfq_data *mfq_find_data(const mfq_mesh_file *file, const char *name, bool is_on_elements)
{
    for (int64_t i = 0; i < file->data.count; i++)
        if (file->data.items[i].is_on_elements == is_on_elements &&
            strcmp(file->data.items[i].name, name) == 0)
            return file->data.items + i;
    return NULL;
}

const char *mfq_name_of_marker(const mfq_mesh_file *file, double marker, int dim)
{
    for (int64_t i = 0; i < file->names.count; i++)
        if (file->names.items[i].marker == marker && file->names.items[i].dim == dim)
            return file->names.items[i].name;
    return NULL;
}

mfq_status mfq_end_element(mfq_mesh_file *file, int64_t type)
{
    const int64_t start = mfq_element_start(file, file->types.count),
                  size = file->corners.count - start;
    const int64_t last = file->types.count - 1;
    const bool is_as_last =
        last >= 0 && file->types.items[last] == type && mfq_element_size(file, last) == size;
    const int dim = is_as_last ? mfq_element_dim(file, last) : mfq_dim_of_type(type, size);
    if (dim < 0)
        return mfq_fail(MFQ_FILE_ERROR,
                        "cell %" PRId64 " is of VTK's type %" PRId64 " with %" PRId64 " vertices; "
                        "save polygons and polyhedra, or lines, triangles, quadrilaterals, "
                        "tetrahedra, hexahedra, prisms or pyramids "
                        "of one order up to 8 along all their axes",
                        file->types.count, type, size);
    if (type == MFQ_VTK_PIXEL || type == MFQ_VTK_VOXEL) { /* their corners do not run round */
        for (int64_t *corner = file->corners.items + start + 2;
             corner < file->corners.items + start + size; corner += 4) {
            const int64_t third = corner[1];
            corner[1] = *corner;
            *corner = third;
        }
        type++;
    }
    file->dim = (int)mfq_max(file->dim, dim);
    return mfq_list_push(file->ends, file->corners.count) &&
                   mfq_list_push(file->types, (uint8_t)type) &&
                   mfq_list_push(file->dims, (uint8_t)dim)
               ? MFQ_OK
               : mfq_out_of_memory("reading the mesh");
}

static bool is_whole(double x, double least, double most)
{
    return x >= least && x <= most && x == (double)(int64_t)x;
}

static int64_t vertex_of(double number, int64_t first_vertex)
{
    return is_whole(number, 0, INT32_MAX) ? first_vertex + (int64_t)number : -1;
}

/* Writes no more numbers than it reads. Returns their end, or NULL if the sizes do not add up. */
static int64_t *close_faces(const double *list, const double *end, int64_t first_vertex,
                            int64_t *corner)
{
    for (list += list < end; list < end;) {
        if (!is_whole(*list, 1, (double)(end - list - 1)))
            return NULL;
        const double *last = list + (int64_t)*list;
        const int64_t first = *corner++ = vertex_of(list[1], first_vertex);
        for (list += 2; list <= last; list++) {
            *corner = vertex_of(*list, first_vertex);
            corner += *corner != first;
        }
        *corner++ = first;
    }
    return corner;
}

mfq_status mfq_add_vtk_elements(mfq_mesh_file *file, int64_t first_vertex, const mfq_numbers *types,
                                int64_t count, const double *ends, const mfq_numbers *corners)
{
    if (types->count != count || (count > 0 ? ends[count - 1] : 0) != (double)corners->count)
        return mfq_fail(MFQ_FILE_ERROR, "the cells' types, offsets and connectivity disagree in "
                                        "their lengths; export the file again");
    if (!mfq_list_reserve(file->corners, corners->count) || !mfq_list_reserve(file->ends, count))
        return mfq_out_of_memory("reading the mesh");
    mfq_status status = MFQ_OK;
    for (int64_t element = 0, at = 0; element < count && !status; element++) {
        if (!is_whole(ends[element], (double)at, (double)corners->count) ||
            !is_whole(types->items[element], 0, UINT8_MAX))
            return mfq_fail(MFQ_FILE_ERROR,
                            "cell %" PRId64
                            " has the offset %g and the type %g; export the file again",
                            element, ends[element], types->items[element]);
        int64_t *corner = file->corners.items + file->corners.count;
        const int64_t end = (int64_t)ends[element];
        if (types->items[element] == MFQ_VTK_POLYHEDRON && at < end) {
            corner = close_faces(corners->items + at, corners->items + end, first_vertex, corner);
            at = end;
            if (!corner)
                return mfq_fail(MFQ_FILE_ERROR,
                                "the faces of cell %" PRId64 " are damaged; export the file again",
                                element);
        }
        for (; at < end; at++)
            *corner++ = vertex_of(corners->items[at], first_vertex);
        file->corners.count = corner - file->corners.items;
        status = mfq_end_element(file, (int64_t)types->items[element]);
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

/* An element with unequal orders may have as many vertices as one with equal ones. */
static mfq_status check_orders(const mfq_mesh_file *file, const mfq_data *data)
{
    if (!data->is_on_elements || strcmp(data->name, "HigherOrderDegrees") != 0 ||
        data->numbers.count != 3 * file->types.count)
        return MFQ_OK;
    for (int64_t element = 0; element < file->types.count; element++) {
        const int type = file->types.items[element];
        const double *order = data->numbers.items + 3 * element;
        const bool is_solid = type == MFQ_VTK_LAGRANGE_HEXAHEDRON || type == MFQ_VTK_LAGRANGE_PRISM;
        if ((is_solid || type == MFQ_VTK_LAGRANGE_QUADRILATERAL) &&
            (order[0] != order[1] || (is_solid && order[0] != order[2])))
            return mfq_fail(MFQ_FILE_ERROR,
                            "cell %" PRId64 " has different orders along its axes; save the "
                            "cells with one order",
                            element);
    }
    return MFQ_OK;
}

mfq_status mfq_check_mesh_file(const mfq_mesh_file *file)
{
    for (int64_t i = 0; i < file->vertices.count; i++)
        if (!point_is_finite(file->vertices.items[i]))
            return mfq_fail(MFQ_FILE_ERROR, "vertex %" PRId64 " is not finite; correct it", i);
    for (int64_t element = 0, i = 0; element < file->types.count; element++)
        for (; i < file->ends.items[element]; i++)
            if (file->corners.items[i] < 0 || file->corners.items[i] >= file->vertices.count)
                return mfq_fail(MFQ_FILE_ERROR,
                                "cell %" PRId64
                                " has a vertex that is not among the file's %" PRId64
                                "; export the file again",
                                element, file->vertices.count);
    for (int64_t i = 0; i < file->data.count; i++) {
        const mfq_data *data = file->data.items + i;
        const int64_t wanted = data->components * mfq_tuples_of(file, data);
        if (length_of(data) != wanted)
            return mfq_fail(MFQ_FILE_ERROR,
                            "the data \"%.60s\" has %" PRId64 " values, and needs %" PRId64
                            "; export the file again",
                            data->name, length_of(data), wanted);
        if (check_orders(file, data))
            return MFQ_FILE_ERROR;
    }
    return MFQ_OK;
}

static bool has_flag(const mfq_data *flags, int64_t i, int mask)
{
    return flags && flags->numbers.count > i && is_whole(flags->numbers.items[i], 0, UINT8_MAX) &&
           (int)flags->numbers.items[i] & mask;
}

mfq_status mfq_finish_mesh_file(mfq_mesh_file *file)
{
    enum { DUPLICATE_CELL = 1, REFINED_CELL = 8, HIDDEN_CELL = 32, HIDDEN_POINT = 2 };
    const mfq_data *elements = mfq_find_data(file, MFQ_GHOSTS, true),
                   *levels = mfq_find_data(file, "vtkGhostLevels", true),
                   *points = mfq_find_data(file, MFQ_GHOSTS, false);
    const mfq_status status = mfq_check_mesh_file(file);
    if (status || (!elements && !levels && !points))
        return status;
    file->dim = 0;
    for (int64_t element = 0, i = 0; element < file->types.count; element++) {
        bool is_out = has_flag(elements, element, DUPLICATE_CELL | REFINED_CELL | HIDDEN_CELL) ||
                      has_flag(levels, element, UINT8_MAX);
        for (; i < file->ends.items[element]; i++)
            is_out |= has_flag(points, file->corners.items[i], HIDDEN_POINT);
        file->dims.items[element] *= !is_out;
        file->dim = (int)mfq_max(file->dim, mfq_element_dim(file, element));
    }
    return MFQ_OK;
}
