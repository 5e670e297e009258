#include "io/meshes/pieces.h"

#include "base/fail.h"
#include "base/sort.h"

#include <string.h>

#define append(list, more) mfq_list_append(list, (more).items, (more).count)

static mfq_status no_memory(void)
{
    return mfq_out_of_memory("joining the pieces");
}

static bool pad(mfq_data *data, bool is_text, int64_t tuples)
{
    bool fits = true;
    for (int64_t left = data->components * tuples; left > 0 && fits; left--)
        fits = is_text ? mfq_list_push(data->text, '\0') : mfq_list_push(data->numbers, NAN);
    return fits;
}

static mfq_status append_data(mfq_mesh_file *whole, const mfq_mesh_file *piece)
{
    const int64_t known = whole->data.count;
    for (int64_t d = 0; d < known; d++) {
        mfq_data *data = whole->data.items + d;
        const mfq_data *own = mfq_find_data(piece, data->name, data->is_on_elements);
        if ((!own || own->components != data->components) &&
            !pad(data, data->text.count > 0, mfq_tuples_of(piece, data)))
            return no_memory();
    }
    for (int64_t d = 0; d < piece->data.count; d++) {
        const mfq_data *own = piece->data.items + d;
        mfq_data *data = NULL;
        const mfq_status status =
            mfq_data_named(whole, own->name, own->is_on_elements, own->components, &data);
        if (status)
            return status;
        if ((data - whole->data.items >= known &&
             !pad(data, own->text.count > 0, mfq_tuples_of(whole, data))) ||
            !append(data->numbers, own->numbers) || !append(data->text, own->text))
            return no_memory();
    }
    return MFQ_OK;
}

mfq_status mfq_append_mesh_file(mfq_mesh_file *whole, const mfq_mesh_file *piece)
{
    const int64_t vertices = whole->vertices.count, corners = whole->corners.count,
                  elements = whole->types.count;
    mfq_status status = append_data(whole, piece);
    for (int64_t i = 0; i < piece->names.count && !status; i++) {
        const mfq_marker_name *own = piece->names.items + i;
        if (!mfq_name_of_marker(whole, own->marker, own->dim))
            status = mfq_name_marker(whole, own->name, own->marker, own->dim);
    }
    if (status)
        return status;
    if (!append(whole->vertices, piece->vertices) || !append(whole->types, piece->types) ||
        !append(whole->dims, piece->dims) || !append(whole->ends, piece->ends) ||
        !append(whole->corners, piece->corners))
        return no_memory();
    for (int64_t i = corners; i < whole->corners.count; i++)
        whole->corners.items[i] += vertices;
    for (int64_t element = elements; element < whole->types.count; element++)
        whole->ends.items[element] += corners;
    whole->dim = (int)mfq_max(whole->dim, piece->dim);
    whole->note = whole->note ? whole->note : piece->note;
    return MFQ_OK;
}

/* Pieces of one name are one group. */
static mfq_status mark_piece(const mfq_mesh_file *whole, mfq_mesh_file *piece, const char *name)
{
    double marker = (double)whole->names.count + 1;
    for (int64_t i = 0; i < whole->names.count; i++)
        if (strcmp(whole->names.items[i].name, name) == 0)
            marker = whole->names.items[i].marker;
    mfq_data *markers = NULL;
    const mfq_status status = mfq_data_named(piece, MFQ_MARKER, true, 1, &markers);
    for (int64_t element = 0; element < piece->types.count && !status; element++)
        if (!mfq_list_push(markers->numbers, marker))
            return no_memory();
    return status ? status : mfq_name_marker(piece, name, marker, piece->dim);
}

mfq_status mfq_add_piece(mfq_file_pieces *pieces, mfq_mesh_file *piece, const char *name)
{
    mfq_mesh_file *whole = pieces->whole;
    mfq_status status = MFQ_OK;
    if (*name && piece->dim > 0 && !mfq_find_data(piece, MFQ_MARKER, true))
        status = mark_piece(whole, piece, name);
    if (whole->vertices.count == 0) {
        mfq_mesh_file_free(whole);
        *whole = *piece;
        *piece = (mfq_mesh_file){0};
    } else if (!status && piece->vertices.count > 0) {
        status = mfq_append_mesh_file(whole, piece);
    }
    mfq_mesh_file_free(piece);
    return status || mfq_list_push(pieces->ends, whole->vertices.count) ? status : no_memory();
}

static bool has_same_data(const mfq_mesh_file *file, int64_t a, int64_t b)
{
    for (int64_t d = 0; d < file->data.count; d++) {
        const mfq_data *data = file->data.items + d;
        if (data->is_on_elements || strcmp(data->name, MFQ_GHOSTS) == 0)
            continue;
        for (int k = 0; k < data->components; k++) {
            const double *value = data->numbers.items + k;
            if (islessgreater(value[a * data->components], value[b * data->components]))
                return false;
        }
    }
    return true;
}

/* The vertex `to` is new, or else a copy, which gives the values that it lacks. */
static void move_vertex(mfq_mesh_file *file, int64_t from, int64_t to, bool is_new)
{
    file->vertices.items[to] = file->vertices.items[from];
    for (int64_t d = 0; d < file->data.count; d++) {
        const mfq_data *data = file->data.items + d;
        for (int k = 0; k < data->components && !data->is_on_elements; k++) {
            double *value = data->numbers.items + k;
            if (is_new || isnan(value[to * data->components]))
                value[to * data->components] = value[from * data->components];
        }
    }
}

/* `name` gives the first copy of each vertex, and then its new number. */
static void merge_copies(const mfq_file_pieces *pieces, int64_t *name)
{
    mfq_mesh_file *file = pieces->whole;
    int64_t kept = 0;
    for (int64_t p = 0, i = 0; p < pieces->ends.count; p++)
        for (const int64_t start = i; i < pieces->ends.items[p]; i++) {
            const bool is_copy = name[i] < start && has_same_data(file, name[name[i]], i);
            name[i] = is_copy ? name[name[i]] : kept++;
            move_vertex(file, i, name[i], !is_copy);
        }
    file->vertices.count = kept;
    for (int64_t d = 0; d < file->data.count; d++)
        if (!file->data.items[d].is_on_elements)
            file->data.items[d].numbers.count = kept * file->data.items[d].components;
    for (int64_t i = 0; i < file->corners.count; i++)
        file->corners.items[i] = name[file->corners.items[i]];
}

mfq_status mfq_join_pieces(const mfq_file_pieces *pieces)
{
    mfq_mesh_file *file = pieces->whole;
    mfq_status status = mfq_check_mesh_file(file);
    bool has_copies = pieces->ends.count > 1;
    for (int64_t d = 0; d < file->data.count; d++) /* text is not compared */
        has_copies &= file->data.items[d].is_on_elements || file->data.items[d].text.count == 0;
    if (status || !has_copies)
        return status;
    int64_t *name = mfq_alloc(file->vertices.count, sizeof *name);
    status = name ? mfq_name_points(file->vertices.count, file->vertices.items, name) : no_memory();
    if (!status)
        merge_copies(pieces, name);
    mfq_free(name);
    return status;
}
