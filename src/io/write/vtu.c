#include "io/vtk_types.h"
#include "io/write/escape.h"
#include "io/write/formats.h"

#include <inttypes.h>
#include <string.h>

enum { VTK_VERTEX = 1, VTK_QUADRATIC_PYRAMID = 27, PYRAMID_VERTICES = 13 };

static const char normals_name[] = "Normals";

static void open_array(FILE *out, const char *type, const char *name, int components)
{
    const bool are_flags = strcmp(name, MFQ_GHOSTS) == 0 && strcmp(type, "Float64") == 0;
    fprintf(out, "<DataArray type=\"%s\" Name=\"", are_flags ? "UInt8" : type);
    mfq_put_xml(out, name);
    if (components > 1)
        fprintf(out, "\" NumberOfComponents=\"%d", components);
    fputs("\" format=\"ascii\">\n", out);
}

static void close_array(FILE *out)
{
    fputs("</DataArray>\n", out);
}

/* A component that is NULL is zero. */
static void put_numbers(FILE *out, const char *name, int64_t rows, int count,
                        double *const *components)
{
    char number[MFQ_NUMBER_SIZE];
    open_array(out, "Float64", name, count);
    for (int64_t row = 0; row < rows && !ferror(out); row++) {
        for (int k = 0; k < count; k++) {
            fputs(mfq_format_number(components[k] ? components[k][row] : 0, number), out);
            putc(k + 1 < count ? ' ' : '\n', out);
        }
    }
    close_array(out);
}

/* VTK spells a string as the codes of its bytes, and a zero. */
static void put_strings(FILE *out, const char *name, const mfq_column *column, int64_t rows)
{
    open_array(out, "String", name, 1);
    for (int64_t row = 0; row < rows && !ferror(out); row++) {
        for (const char *c = column->cells[row]; *c; c++)
            fprintf(out, "%d ", (unsigned char)*c);
        fputs("0\n", out);
    }
    close_array(out);
}

static void put_sequence(FILE *out, const char *type, const char *name, int64_t rows, int first,
                         int step)
{
    open_array(out, type, name, 1);
    for (int64_t row = 0; row < rows && !ferror(out); row++)
        fprintf(out, "%" PRId64 "\n", first + step * row);
    close_array(out);
}

static void put_vertices(FILE *out, const mfq_mesh_file *mesh)
{
    char number[MFQ_NUMBER_SIZE];
    open_array(out, "Float64", "Points", 3);
    for (int64_t i = 0; i < 3 * mesh->vertices.count && !ferror(out); i++)
        fprintf(out, "%s%c", mfq_format_number(mesh->vertices.items[i / 3].x[i % 3], number),
                i % 3 < 2 ? ' ' : '\n');
    close_array(out);
}

/* Writes an element's vertices as VTK lists them, unless `out` is NULL. Returns their number. */
static int64_t put_corners(FILE *out, const mfq_mesh_file *mesh, int64_t element)
{
    const int type = mesh->types.items[element];
    /* VTK's pyramid has no vertex in the middle of its base. */
    const int64_t size =
        type == VTK_QUADRATIC_PYRAMID ? PYRAMID_VERTICES : mfq_element_size(mesh, element);
    const int64_t *vertex = mesh->corners.items + mfq_element_start(mesh, element);
    int64_t swapped[MFQ_MOST_NODES], count = 0;
    /* The file's version is the one that all can read. */
    if (out && size <= MFQ_MOST_NODES && size > 0) {
        vertex = memcpy(swapped, vertex, (size_t)size * sizeof *vertex);
        mfq_swap_with_vtk_8(type, size, swapped);
    }
    for (int64_t i = 0; i < size; i++) {
        int64_t first = type == MFQ_VTK_POLYHEDRON ? 0 : i;
        while (vertex[first] != vertex[i])
            first++;
        if (out && first == i)
            fprintf(out, "%s%" PRId64, count > 0 ? " " : "", vertex[i]);
        count += first == i;
    }
    if (out)
        putc('\n', out);
    return count;
}

static void put_faces(FILE *out, const mfq_mesh_file *mesh)
{
    open_array(out, "Int64", "faces", 1);
    for (int64_t element = 0; element < mesh->types.count && !ferror(out); element++) {
        if (mesh->types.items[element] != MFQ_VTK_POLYHEDRON)
            continue;
        const int64_t *first = mesh->corners.items + mfq_element_start(mesh, element),
                      *end = first + mfq_element_size(mesh, element);
        int64_t faces = 0;
        for (const int64_t *face = first; face < end; face += mfq_face_size(face) + 1)
            faces++;
        fprintf(out, "%" PRId64, faces);
        for (const int64_t *face = first; face < end; face += mfq_face_size(face) + 1)
            for (int64_t i = -1, size = mfq_face_size(face); i < size; i++)
                fprintf(out, " %" PRId64, i < 0 ? size : face[i]);
        putc('\n', out);
    }
    close_array(out);
    open_array(out, "Int64", "faceoffsets", 1);
    for (int64_t element = 0, end = 0; element < mesh->types.count && !ferror(out); element++)
        fprintf(out, "%" PRId64 "\n",
                mesh->types.items[element] == MFQ_VTK_POLYHEDRON
                    ? end += 1 + mfq_element_size(mesh, element)
                    : -1);
    close_array(out);
}

static void put_elements(FILE *out, const mfq_mesh_file *mesh)
{
    open_array(out, "Int64", "connectivity", 1);
    for (int64_t element = 0; element < mesh->types.count && !ferror(out); element++)
        put_corners(out, mesh, element);
    close_array(out);
    open_array(out, "Int64", "offsets", 1);
    for (int64_t element = 0, end = 0; element < mesh->types.count && !ferror(out); element++)
        fprintf(out, "%" PRId64 "\n", end += put_corners(NULL, mesh, element));
    close_array(out);
    if (memchr(mesh->types.items, MFQ_VTK_POLYHEDRON, (size_t)mesh->types.count))
        put_faces(out, mesh);
    open_array(out, "UInt8", "types", 1);
    for (int64_t element = 0; element < mesh->types.count && !ferror(out); element++)
        fprintf(out, "%d\n", mesh->types.items[element]);
    close_array(out);
}

static void put_element_data(FILE *out, const mfq_mesh_file *mesh)
{
    char number[MFQ_NUMBER_SIZE];
    fputs("<CellData>\n", out);
    for (int64_t d = 0; d < mesh->data.count; d++) {
        const mfq_data *data = mesh->data.items + d;
        if (!data->is_on_elements)
            continue;
        open_array(out, data->text.count > 0 ? "String" : "Float64", data->name, data->components);
        for (int64_t i = 0; i < data->numbers.count && !ferror(out); i++)
            fprintf(out, "%s\n", mfq_format_number(data->numbers.items[i], number));
        for (int64_t i = 0; i < data->text.count && !ferror(out); i++)
            fprintf(out, "%d\n", (unsigned char)data->text.items[i]);
        close_array(out);
    }
    fputs("</CellData>\n", out);
}

static void put_marker_names(FILE *out, const mfq_mesh_file *mesh)
{
    fputs("<FieldData>\n", out);
    for (const mfq_marker_name *m = mesh->names.items; m < mesh->names.items + mesh->names.count;
         m++) {
        fputs("<DataArray type=\"Int64\" NumberOfTuples=\"2\" format=\"ascii\" Name=\"", out);
        mfq_put_xml(out, m->name);
        fprintf(out, "\">\n%.0f %d\n", m->marker, m->dim);
        close_array(out);
    }
    fputs("</FieldData>\n", out);
}

/* The columns of a mesh's array become one again, unless they have lost their names. Returns the
 * number of columns that were written. */
static int put_array(FILE *out, const mfq_node_table *nodes, const mfq_column *column)
{
    const int length = (int)strlen(column->name);
    const bool is_whole = column->components > 1 && length > 2 && column->name[length - 2] == '_';
    const int count = is_whole ? column->components : 1;
    char spare[FILENAME_MAX];
    const char *name = is_whole ? spare : column->name;
    int used = snprintf(spare, sizeof spare, "%.*s", length - 2 * is_whole, column->name);
    for (bool is_taken = nodes->normal[0] && strcmp(name, normals_name) == 0;
         is_taken && used < (int)sizeof spare;
         is_taken = mfq_table_find(&nodes->table, name) >= 0) {
        used += snprintf(spare + used, sizeof spare - (size_t)used, "_input");
        name = spare;
    }
    double *components[MFQ_MOST_COMPONENTS];
    for (int k = 0; k < count; k++)
        components[k] = column[k].numbers;
    if (column->numbers && !column->is_label)
        put_numbers(out, name, nodes->table.rows, count, components);
    else
        put_strings(out, name, column, nodes->table.rows);
    return count;
}

void mfq_write_vtu(FILE *out, const mfq_node_table *nodes)
{
    const mfq_table *table = &nodes->table;
    const mfq_mesh_file *mesh = &nodes->mesh;
    const bool has_elements = mfq_node_table_has_elements(nodes);
    fputs("<?xml version=\"1.0\"?>\n"
          "<VTKFile type=\"UnstructuredGrid\" version=\"0.1\" byte_order=\"LittleEndian\">\n"
          "<UnstructuredGrid>\n",
          out);
    if (mesh->names.count > 0)
        put_marker_names(out, mesh);
    fprintf(out, "<Piece NumberOfPoints=\"%" PRId64 "\" NumberOfCells=\"%" PRId64 "\">\n<Points>\n",
            table->rows, has_elements ? mesh->types.count : table->rows);
    if (has_elements)
        put_vertices(out, mesh);
    else
        put_numbers(out, "Points", table->rows, 3, nodes->position);
    fputs("</Points>\n<Cells>\n", out);
    if (has_elements) {
        put_elements(out, mesh);
    } else {
        put_sequence(out, "Int64", "connectivity", table->rows, 0, 1);
        put_sequence(out, "Int64", "offsets", table->rows, 1, 1);
        put_sequence(out, "UInt8", "types", table->rows, VTK_VERTEX, 0);
    }
    fputs("</Cells>\n<PointData>\n", out);

    if (nodes->normal[0])
        put_numbers(out, normals_name, table->rows, 3, nodes->normal);
    for (const mfq_column *column = table->columns; column < table->columns + table->width;
         column++)
        if (!column->numbers || !mfq_node_table_is_vector(nodes, column))
            column += put_array(out, nodes, column) - 1;
    fputs("</PointData>\n", out);
    if (has_elements)
        put_element_data(out, mesh);
    fputs("</Piece>\n</UnstructuredGrid>\n</VTKFile>\n", out);
}
