#include "io/cells/vtu.h"

#include "io/cells/vtu_array.h"

#include <expat.h>
#include <stdlib.h>
#include <string.h>

enum { CHUNK = 1 << 20 };

typedef enum section { ELSEWHERE, POINTS, CELLS, POINT_DATA, CELL_DATA, FIELD_DATA } section;

typedef struct reader {
    mfq_cursor *c;
    mfq_cell_file *file;
    XML_Parser parser;
    mfq_vtu_coding coding;
    const char *appended; /* the data after the XML, or NULL */
    mfq_vtu_format appended_format;
    bool is_of_vtk_8;

    /* The present piece. */
    double points, cells;
    int64_t first_vertex;
    mfq_numbers types, ends, corners;

    /* The present array. */
    section section;
    int depth; /* of elements within it, from 1; or 0 */
    char name[MFQ_WORD_SIZE];
    mfq_scalar type;
    bool is_string, is_text;
    double components, offset; /* which is negative unless it is appended */
    MFQ_LIST(char) content;
} reader;

static const char *attribute(const char **attributes, const char *name)
{
    for (; *attributes; attributes += 2)
        if (strcmp(*attributes, name) == 0)
            return attributes[1];
    return "";
}

static double count_of(reader *r, const char **attributes, const char *name, double otherwise)
{
    const char *text = attribute(attributes, name);
    mfq_cursor c = mfq_cursor_on(text, (int64_t)strlen(text));
    const double count = *text ? (double)mfq_read_whole(&c, (mfq_scalar){0}) : otherwise;
    if (c.status || (*text && count < 0))
        mfq_cursor_fail(r->c, "%s is \"%.24s\", which is no count; export the file again", name,
                        text);
    return count;
}

static void start_file(reader *r, const char **attributes)
{
    const char *compressor = attribute(attributes, "compressor");
    r->coding =
        (mfq_vtu_coding){{'u', strcmp(attribute(attributes, "header_type"), "UInt64") == 0 ? 8 : 4},
                         strcmp(attribute(attributes, "byte_order"), "BigEndian") == 0,
                         *compressor};
    r->is_of_vtk_8 = strcmp(attribute(attributes, "version"), "2.1") < 0;
    if (strcmp(attribute(attributes, "type"), "UnstructuredGrid") != 0)
        mfq_cursor_fail(r->c,
                        "the data set is %.24s; save it as one UnstructuredGrid, in a .vtu file",
                        attribute(attributes, "type"));
    if (*compressor && strcmp(compressor, "vtkZLibDataCompressor") != 0)
        mfq_cursor_fail(
            r->c, "the data is compressed by %.40s; save it with zlib, or without compression",
            compressor);
}

static void start_array(reader *r, const char **attributes)
{
    const char *type = attribute(attributes, "type"), *format = attribute(attributes, "format");
    const long bits = strtol(type + strcspn(type, "0123456789"), NULL, 10);
    r->is_string = strcmp(type, "String") == 0;
    r->type = r->is_string ? (mfq_scalar){'u', 1}
                           : (mfq_scalar){(char)(*type == 'F'   ? 'f'
                                                 : *type == 'U' ? 'u'
                                                                : 'i'),
                                          (int)(bits % 128 / 8)};
    if (!r->is_string && bits != 64 && bits != 32 && (*type == 'F' || (bits != 16 && bits != 8)))
        mfq_cursor_fail(r->c, "an array has the type \"%.24s\"; save it as Int32 or Float64", type);
    snprintf(r->name, sizeof r->name, "%s", attribute(attributes, "Name"));
    r->components = count_of(r, attributes, "NumberOfComponents", 1);
    r->is_text = !*format || strcmp(format, "ascii") == 0;
    r->offset = strcmp(format, "appended") == 0 ? count_of(r, attributes, "offset", 0) : -1;
    r->content.count = 0;
    r->depth = 1;
}

static void XMLCALL start_element(void *context, const char *name, const char **attributes)
{
    static const char *const sections[] = {[POINTS] = "Points",
                                           [CELLS] = "Cells",
                                           [POINT_DATA] = "PointData",
                                           [CELL_DATA] = "CellData",
                                           [FIELD_DATA] = "FieldData"};
    reader *r = context;
    r->c->at = r->c->start + XML_GetCurrentByteIndex(r->parser);
    if (r->depth > 0)
        r->depth++;
    else if (strcmp(name, "VTKFile") == 0)
        start_file(r, attributes);
    else if (strcmp(name, "DataArray") == 0 || strcmp(name, "Array") == 0)
        start_array(r, attributes);
    else if (strcmp(name, "Piece") == 0) {
        r->points = count_of(r, attributes, "NumberOfPoints", 0);
        r->cells = count_of(r, attributes, "NumberOfCells", 0);
        r->first_vertex = r->file->vertices.count;
        r->types.count = r->ends.count = r->corners.count = 0;
    } else {
        r->section = ELSEWHERE;
        for (section s = POINTS; s <= FIELD_DATA; s++)
            r->section = strcmp(name, sections[s]) == 0 ? s : r->section;
    }
}

static void XMLCALL add_content(void *context, const char *text, int length)
{
    reader *r = context;
    if (r->depth != 1 || !mfq_cursor_reserve(r->c, r->content, length))
        return;
    memcpy(r->content.items + r->content.count, text, (size_t)length);
    r->content.count += length;
}

static mfq_status decode(const reader *r, mfq_numbers *numbers)
{
    if (r->offset >= 0 && (!r->appended || r->offset > (double)(r->c->end - r->appended)))
        return mfq_fail(MFQ_FILE_ERROR,
                        "its appended data is missing; copy or export the file again");
    if (r->offset >= 0)
        return mfq_read_vtu_array(&r->coding, r->appended_format, r->type,
                                  r->appended + (int64_t)r->offset, r->c->end, numbers);
    const char *content = r->content.count > 0 ? r->content.items : "";
    return mfq_read_vtu_array(&r->coding, r->is_text ? MFQ_VTU_TEXT : MFQ_VTU_BASE64, r->type,
                              content, content + r->content.count, numbers);
}

/* As meshio writes them, the names of markers are field data of a number and a dimension. */
static void keep_values(reader *r, const mfq_numbers *values)
{
    mfq_cursor *c = r->c;
    const double *x = values->items;
    mfq_data *data = NULL;
    if (r->section == POINTS && r->components != 2 && r->components != 3)
        mfq_cursor_fail(c, "the points have %g components, and need 3", r->components);
    else if (r->section == POINTS)
        for (int64_t i = 0; i + (int)r->components <= values->count; i += (int)r->components)
            mfq_cursor_push(c, r->file->vertices, point_from((int)r->components, x + i));
    if (r->section == FIELD_DATA && values->count == 2 && (x[1] == 1 || x[1] == 2 || x[1] == 3))
        mfq_cursor_try(c, mfq_name_marker(r->file, r->name, x[0], (int)x[1]));
    if (r->section != POINT_DATA && r->section != CELL_DATA)
        return;
    mfq_cursor_try(c, mfq_data_named(r->file, r->name, r->section == CELL_DATA,
                                     (int64_t)r->components, &data));
    for (int64_t i = 0; i < values->count && !c->status; i++)
        if (r->is_string)
            mfq_cursor_push(c, data->text, (char)(fabs(x[i]) < 256 ? (int)x[i] : '?'));
        else
            mfq_cursor_push(c, data->numbers, x[i]);
}

static void end_array(reader *r)
{
    mfq_numbers values = {0}, *into = &values;
    if (r->section == CELLS)
        into = strcmp(r->name, "connectivity") == 0 ? &r->corners
               : strcmp(r->name, "offsets") == 0    ? &r->ends
               : strcmp(r->name, "types") == 0      ? &r->types
                                                    : into;
    const mfq_status status = decode(r, into);
    if (status == MFQ_FILE_ERROR)
        mfq_cursor_fail(r->c, "in the array \"%.60s\", %s", r->name, mfq_last_error());
    mfq_cursor_try(r->c, status);
    if (!r->c->status)
        keep_values(r, &values);
    mfq_free(values.items);
}

static void end_piece(reader *r)
{
    const int64_t points = r->file->vertices.count - r->first_vertex;
    if ((double)points != r->points || (double)r->ends.count != r->cells)
        mfq_cursor_fail(r->c,
                        "the piece has %" PRId64 " points and %" PRId64
                        " cells, but states %.0f and "
                        "%.0f; export the file again",
                        points, r->ends.count, r->points, r->cells);
    mfq_cursor_try(r->c, mfq_add_vtk_cells(r->file, r->first_vertex, &r->types, r->ends.count,
                                           r->ends.items, &r->corners));
}

static void XMLCALL end_element(void *context, const char *name)
{
    reader *r = context;
    if (r->depth == 1 && !r->c->status)
        end_array(r);
    if (r->depth > 0)
        r->depth--;
    else if (strcmp(name, "Piece") == 0)
        end_piece(r);
}

/* Appended data is no XML. Returns where the XML ends. */
static const char *find_appended(reader *r)
{
    const char *tag = strstr(r->c->start, "<AppendedData"), *mark = tag ? strchr(tag, '_') : NULL;
    if (!mark)
        return r->c->end;
    const char *raw = strstr(tag, "raw");
    r->appended = mark + 1;
    r->appended_format = raw && raw < mark ? MFQ_VTU_RAW : MFQ_VTU_BASE64;
    return tag;
}

static void feed(reader *r, const char *from, const char *to, bool is_last)
{
    do {
        const int size = (int)mfq_min(CHUNK, to - from);
        if (XML_Parse(r->parser, from, size, is_last && from + size == to) == XML_STATUS_ERROR)
            mfq_cursor_try(r->c, mfq_fail(MFQ_FILE_ERROR,
                                          "line %lu: the XML is truncated or damaged (%s); copy or "
                                          "export the file again",
                                          (unsigned long)XML_GetCurrentLineNumber(r->parser),
                                          XML_ErrorString(XML_GetErrorCode(r->parser))));
        from += size;
    } while (from < to && !r->c->status);
}

static void renumber_from_vtk_8(mfq_cell_file *file)
{
    for (int64_t cell = 0; cell < file->types.count; cell++)
        mfq_swap_with_vtk_8(file->types.items[cell], mfq_cell_size(file, cell),
                            file->corners.items + mfq_cell_start(file, cell));
}

void mfq_read_vtu(mfq_cursor *c, mfq_cell_file *file)
{
    static const char closing[] = "</VTKFile>";
    reader r = {c, file, XML_ParserCreate("UTF-8"), .coding = {{'u', 4}, false, false}};
    if (!r.parser) {
        c->status = mfq_out_of_memory("reading the mesh");
        return;
    }
    XML_SetUserData(r.parser, &r);
    XML_SetElementHandler(r.parser, start_element, end_element);
    XML_SetCharacterDataHandler(r.parser, add_content);
    c->start += strspn(c->start, " \t\r\n");
    const char *end = find_appended(&r);
    feed(&r, c->start, end, !r.appended);
    if (r.appended && !c->status)
        feed(&r, closing, closing + strlen(closing), true);
    XML_ParserFree(r.parser);
    if (r.is_of_vtk_8 && !c->status)
        renumber_from_vtk_8(file);
    MFQ_FREE_ALL(r.types.items, r.ends.items, r.corners.items, r.content.items);
}
