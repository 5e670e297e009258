/* VTK's XML format. */
#include "io/meshes/formats.h"

#include "io/meshes/vtu_array.h"
#include "io/meshes/xml.h"
#include "io/vtk_types.h"

#include <stdlib.h>
#include <string.h>

/* The arrays of the elements. Polyhedra have the first two of the last six, or else the others. */
enum {
    TYPES,
    ENDS,
    CORNERS,
    FACES,
    FACES_ENDS,
    FACE_CORNERS,
    FACE_ENDS,
    CELL_FACES,
    CELL_FACES_ENDS,
    LISTS
};
static const char *const list_names[LISTS] = {"types",
                                              "offsets",
                                              "connectivity",
                                              "faces",
                                              "faceoffsets",
                                              "face_connectivity",
                                              "face_offsets",
                                              "polyhedron_to_faces",
                                              "polyhedron_offsets"};

typedef enum section { ELSEWHERE, POINTS, CELLS, POINT_DATA, CELL_DATA, FIELD_DATA } section;

typedef struct reader {
    mfq_cursor *c;
    mfq_mesh_file *file;
    XML_Parser parser;
    mfq_vtu_coding coding;
    const char *appended; /* the data after the XML, or NULL */
    mfq_vtu_format appended_format;
    bool is_of_vtk_8;

    /* The present piece. */
    double points, elements;
    int64_t first_vertex;
    mfq_numbers list[LISTS];

    /* The present array. */
    section section;
    int depth; /* of elements within it, from 1; or 0 */
    char name[MFQ_WORD_SIZE];
    mfq_scalar type;
    bool is_string, is_text;
    double components, offset; /* which is negative unless it is appended */
    MFQ_LIST(char) content;
} reader;

static double count_of(reader *r, const char **attributes, const char *name, double otherwise)
{
    const char *text = mfq_attribute(attributes, name);
    mfq_cursor c = mfq_cursor_on(text, (int64_t)strlen(text));
    const double count = *text ? (double)mfq_read_whole(&c, MFQ_AS_WORD) : otherwise;
    if (c.status || (*text && count < 0))
        mfq_cursor_fail(r->c, "%s is \"%.24s\", which is no count; export the file again", name,
                        text);
    return count;
}

static void start_file(reader *r, const char **attributes)
{
    const char *compressor = mfq_attribute(attributes, "compressor");
    r->coding = (mfq_vtu_coding){
        {'u', strcmp(mfq_attribute(attributes, "header_type"), "UInt64") == 0 ? 8 : 4},
        strcmp(mfq_attribute(attributes, "byte_order"), "BigEndian") == 0,
        *compressor,
        strcmp(compressor, "vtkLZMADataCompressor") == 0};
    r->is_of_vtk_8 = strcmp(mfq_attribute(attributes, "version"), "2.1") < 0;
    if (*compressor && !r->coding.is_lzma && strcmp(compressor, "vtkZLibDataCompressor") != 0)
        mfq_cursor_try(r->c,
                       mfq_fail(MFQ_UNSUPPORTED, "data that %.40s compressed must come from a file",
                                compressor));
}

static void start_array(reader *r, const char **attributes)
{
    const char *type = mfq_attribute(attributes, "type"),
               *format = mfq_attribute(attributes, "format");
    const long bits = strtol(type + strcspn(type, "0123456789"), NULL, 10);
    r->is_string = strcmp(type, "String") == 0;
    r->type = r->is_string ? (mfq_scalar){'u', 1}
                           : (mfq_scalar){(char)(*type == 'F'   ? 'f'
                                                 : *type == 'U' ? 'u'
                                                                : 'i'),
                                          (int)(bits % 128 / 8)};
    if (strcmp(type, "Bit") == 0)
        r->type = (mfq_scalar){'b', 1};
    else if (!r->is_string && bits != 64 && bits != 32 &&
             (*type == 'F' || (bits != 16 && bits != 8)))
        mfq_cursor_fail(r->c, "an array has the type \"%.24s\"; save it as Int32 or Float64", type);
    snprintf(r->name, sizeof r->name, "%s", mfq_attribute(attributes, "Name"));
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
        r->elements = count_of(r, attributes, "NumberOfCells", 0);
        r->first_vertex = r->file->vertices.count;
        for (int i = 0; i < LISTS; i++)
            r->list[i].count = 0;
    } else {
        r->section = ELSEWHERE;
        for (section s = POINTS; s <= FIELD_DATA; s++)
            r->section = strcmp(name, sections[s]) == 0 ? s : r->section;
    }
}

static void XMLCALL add_content(void *context, const char *text, int length)
{
    reader *r = context;
    if (r->depth == 1 && !r->c->status && !mfq_list_append(r->content, text, length))
        r->c->status = mfq_out_of_memory("reading the mesh");
}

/* The number of values that the piece's counts allow the present array. */
static double most_values(const reader *r, int list)
{
    const double longest = 1 << 12; /* of a text, or of the list of an element, in the mean */
    const double components = fmin(r->components, MFQ_MOST_COMPONENTS);
    if (r->section == FIELD_DATA)
        return 2;
    if (r->section == CELLS)
        return list == TYPES || list == ENDS ? r->elements : longest * r->elements + r->points;
    return (r->section == CELL_DATA ? r->elements : r->points) * components *
           (r->is_string ? longest : 1);
}

static mfq_status decode(const reader *r, double most, mfq_numbers *numbers)
{
    if (r->offset >= 0 && (!r->appended || r->offset > (double)(r->c->end - r->appended)))
        return mfq_fail(MFQ_FILE_ERROR,
                        "its appended data is missing; copy or export the file again");
    if (r->offset >= 0)
        return mfq_read_vtu_array(&r->coding, r->appended_format, r->type,
                                  r->appended + (int64_t)r->offset, r->c->end, most, numbers);
    const char *content = r->content.count > 0 ? r->content.items : "";
    return mfq_read_vtu_array(&r->coding, r->is_text ? MFQ_VTU_TEXT : MFQ_VTU_BASE64, r->type,
                              content, content + r->content.count, most, numbers);
}

/* As meshio writes them, the names of markers are field data of a number and a dimension. */
static void keep_values(reader *r, mfq_numbers *values)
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
    if (r->section == FIELD_DATA && values->count == 1 && strcmp(r->name, "TimeValue") == 0) {
        r->file->time = *x;
        r->file->has_time = isfinite(*x);
    }
    if (r->section != POINT_DATA && r->section != CELL_DATA)
        return;
    mfq_cursor_try(c, mfq_data_named(r->file, r->name, r->section == CELL_DATA,
                                     (int64_t)r->components, &data));
    if (!c->status && !r->is_string && data->numbers.room == 0) {
        data->numbers = *values;
        *values = (mfq_numbers){0};
    }
    for (int64_t i = 0; i < values->count && !c->status; i++)
        if (r->is_string)
            mfq_cursor_push(c, data->text, (char)(fabs(x[i]) < 256 ? (int)x[i] : '?'));
        else
            mfq_cursor_push(c, data->numbers, x[i]);
}

static void end_array(reader *r)
{
    int list = 0;
    while (list < LISTS && (r->section != CELLS || strcmp(r->name, list_names[list]) != 0))
        list++;
    mfq_numbers values = {0};
    const mfq_status status =
        decode(r, most_values(r, list), list < LISTS ? r->list + list : &values);
    if (status == MFQ_FILE_ERROR && r->section == FIELD_DATA) { /* no time, and no marker's name */
        mfq_free(values.items);
        return;
    }
    if (status == MFQ_FILE_ERROR)
        mfq_cursor_fail(r->c, "in the array \"%.60s\", %s", r->name, mfq_last_error());
    mfq_cursor_try(r->c, status);
    if (!r->c->status)
        keep_values(r, &values);
    mfq_free(values.items);
}

/* The place in a list at which an item ends, or the one before it if it has no part there. */
static int64_t end_of(reader *r, int ends, double item, int64_t start, int list)
{
    const bool is_listed = item >= 0 && item < (double)r->list[ends].count;
    const double end = is_listed ? r->list[ends].items[(int64_t)item] : NAN;
    if (end >= (double)start && end <= (double)r->list[list].count)
        return (int64_t)end;
    if (end != -1 && item != -1)
        mfq_cursor_fail(r->c, "the array \"%s\" is missing or damaged; export the file again",
                        list_names[ends]);
    return start;
}

static void copy_part(reader *r, int list, int64_t start, int64_t end, mfq_numbers *to)
{
    for (int64_t i = start; i < end; i++)
        mfq_cursor_push(r->c, *to, r->list[list].items[i]);
}

static void copy_listed_faces(reader *r, int64_t start, int64_t end, mfq_numbers *to)
{
    mfq_cursor_push(r->c, *to, (double)(end - start));
    for (int64_t i = start; i < end && !r->c->status; i++) {
        const double face = r->list[CELL_FACES].items[i];
        const int64_t first = end_of(r, FACE_ENDS, face - 1, 0, FACE_CORNERS);
        const int64_t last = end_of(r, FACE_ENDS, face, first, FACE_CORNERS);
        mfq_cursor_push(r->c, *to, (double)(last - first));
        copy_part(r, FACE_CORNERS, first, last, to);
        if (to->count > r->list[CORNERS].count + 4 * r->list[FACE_CORNERS].count +
                            2 * r->list[CELL_FACES].count + r->list[TYPES].count)
            mfq_cursor_fail(r->c, "more than two cells share a face; export the file again");
    }
}

/* Lists each polyhedron's faces in place of its vertices. */
static void splice_faces(reader *r)
{
    const bool are_shared = r->list[CELL_FACES_ENDS].count > 0;
    mfq_numbers spliced = {0};
    for (int64_t element = 0, corner = 0, face = 0; element < r->list[TYPES].count && !r->c->status;
         element++) {
        const int64_t first_corner = corner, first_face = face;
        corner = end_of(r, ENDS, (double)element, corner, CORNERS);
        if (r->list[TYPES].items[element] != MFQ_VTK_POLYHEDRON) {
            copy_part(r, CORNERS, first_corner, corner, &spliced);
        } else if (are_shared) {
            face = end_of(r, CELL_FACES_ENDS, (double)element, face, CELL_FACES);
            copy_listed_faces(r, first_face, face, &spliced);
        } else {
            face = end_of(r, FACES_ENDS, (double)element, face, FACES);
            copy_part(r, FACES, first_face, face, &spliced);
        }
        if (!r->c->status)
            r->list[ENDS].items[element] = (double)spliced.count;
    }
    mfq_free(r->list[CORNERS].items);
    r->list[CORNERS] = spliced;
}

static void end_piece(reader *r)
{
    const int64_t points = r->file->vertices.count - r->first_vertex,
                  elements = r->list[ENDS].count;
    if ((double)points != r->points || (double)elements != r->elements)
        mfq_cursor_fail(r->c,
                        "the piece has %" PRId64 " points and %" PRId64
                        " cells, but states %.0f and %.0f; export the file again",
                        points, elements, r->points, r->elements);
    bool has_polyhedra = false;
    for (int64_t element = 0; element < r->list[TYPES].count; element++)
        has_polyhedra |= r->list[TYPES].items[element] == MFQ_VTK_POLYHEDRON;
    if (has_polyhedra)
        splice_faces(r);
    mfq_cursor_try(r->c, mfq_add_vtk_elements(r->file, r->first_vertex, r->list + TYPES, elements,
                                              r->list[ENDS].items, r->list + CORNERS));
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

static void renumber_from_vtk_8(mfq_mesh_file *file)
{
    for (int64_t element = 0; element < file->types.count; element++)
        mfq_swap_with_vtk_8(file->types.items[element], mfq_element_size(file, element),
                            file->corners.items + mfq_element_start(file, element));
}

void mfq_read_vtu(mfq_cursor *c, mfq_mesh_file *file)
{
    static const char closing[] = "</VTKFile>";
    if (!mfq_is_vtk_xml(&(mfq_bytes){(char *)c->start, c->end - c->start, 0}, "UnstructuredGrid")) {
        c->status = mfq_fail(MFQ_UNSUPPORTED,
                             "a data set other than an UnstructuredGrid must come from a file");
        return;
    }
    reader r = {c, file, .coding = {.header = {'u', 4}}};
    r.parser = mfq_start_xml(c, &r, start_element, end_element);
    XML_SetCharacterDataHandler(r.parser, add_content);
    const char *end = find_appended(&r);
    mfq_feed_xml(c, r.parser, c->start, end, !r.appended);
    if (r.appended)
        mfq_feed_xml(c, r.parser, closing, closing + strlen(closing), true);
    XML_ParserFree(r.parser);
    if (r.is_of_vtk_8 && !c->status)
        renumber_from_vtk_8(file);
    for (int i = 0; i < LISTS; i++)
        mfq_free(r.list[i].items);
    mfq_free(r.content.items);
}
