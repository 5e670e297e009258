/* VTK's legacy format. */
#include "io/meshes/formats.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

static const mfq_scalar integer = {'i', 4}, string = {'s', 1};
static const mfq_scalar colour = {'c', 1}; /* a byte, which text gives as a share of 255 */

typedef struct reader {
    mfq_cursor *c;
    mfq_mesh_file *file;
    mfq_numbers ends, corners, types;
    int64_t tuples; /* of the data that follow; -1 before any */
    bool is_on_elements;
} reader;

static mfq_scalar read_type(mfq_cursor *c)
{
    static const struct {
        const char *name;
        mfq_scalar type;
    } types[] = {{"double", {'f', 8}},        {"float", {'f', 4}},
                 {"int", {'i', 4}},           {"unsigned_int", {'u', 4}},
                 {"long", {'i', 8}},          {"unsigned_long", {'u', 8}},
                 {"short", {'i', 2}},         {"unsigned_short", {'u', 2}},
                 {"char", {'i', 1}},          {"signed_char", {'i', 1}},
                 {"unsigned_char", {'u', 1}}, {"vtkIdType", {'i', 4}},
                 {"vtktypeint64", {'i', 8}},  {"vtktypeuint64", {'u', 8}},
                 {"vtktypeint32", {'i', 4}},  {"vtktypeuint32", {'u', 4}},
                 {"vtktypeint16", {'i', 2}},  {"vtktypeuint16", {'u', 2}},
                 {"vtktypeint8", {'i', 1}},   {"vtktypeuint8", {'u', 1}},
                 {"string", {'s', 1}},        {"bit", {'b', 1}}};
    mfq_read_word(c);
    for (size_t i = 0; i < sizeof types / sizeof *types; i++)
        if (mfq_word_is(c, types[i].name))
            return types[i].type;
    mfq_cursor_fail(
        c, "expected a type of number, but found \"%.24s\"; save the data as int or double",
        c->word);
    return integer;
}

/* Reads the next word if it is this one. */
static bool accept(mfq_cursor *c, const char *keyword)
{
    const char *next = c->at + strspn(c->at, " \t\r\n");
    if (next >= c->end || toupper((unsigned char)*next) != *keyword)
        return false;
    mfq_cursor ahead = *c;
    mfq_read_word(&ahead);
    if (mfq_word_is(&ahead, keyword))
        *c = ahead;
    return mfq_word_is(&ahead, keyword);
}

/* Notes on an array end with an empty line, but a component without a name has one too. */
static void skip_notes(mfq_cursor *c, int64_t components)
{
    if (!accept(c, "METADATA"))
        return;
    for (mfq_read_line(c); *mfq_read_line(c);)
        for (int64_t left = mfq_word_is(c, "COMPONENT_NAMES") ? components : 0; left > 0; left--)
            mfq_read_line(c);
}

/* Binary numbers start on the next line. */
static void read_array(mfq_cursor *c, mfq_scalar type, int64_t components, int64_t tuples,
                       mfq_numbers *numbers)
{
    if (c->is_binary)
        mfq_read_line(c);
    type.kind = (char)(type.kind == colour.kind ? 'u' : type.kind);
    mfq_read_numbers(c, type, components * tuples, numbers);
    skip_notes(c, components);
}

/* Undoes escapes such as %20. */
static const char *unescaped(char *word)
{
    char *to = word;
    for (const char *from = word; *from; to++) {
        const bool is_code =
            *from == '%' && isxdigit((unsigned char)from[1]) && isxdigit((unsigned char)from[2]);
        const char digits[] = {(char)(is_code ? from[1] : 0), (char)(is_code ? from[2] : 0), 0};
        *to = (char)(is_code ? strtol(digits, NULL, 16) : *from);
        from += is_code ? 3 : 1;
    }
    *to = '\0';
    return word;
}

/* In binary, the two highest bits of a string's first byte tell how many bytes its length has. */
static void read_string(mfq_cursor *c, mfq_data *data)
{
    const char *text;
    int64_t length = 0;
    if (c->is_binary) {
        const int64_t first = mfq_read_whole(c, (mfq_scalar){'u', 1});
        length = first % 64;
        for (int64_t more = (8 >> first / 64) - 1; more > 0 && length < INT32_MAX; more--)
            length = 256 * length + mfq_read_whole(c, (mfq_scalar){'u', 1});
        length = mfq_min(length, c->end - c->at);
        text = c->at;
        c->at += length;
    } else {
        mfq_read_line(c);
        text = unescaped(c->word);
        length = (int64_t)strlen(text);
    }
    for (int64_t i = 0; i <= length; i++)
        mfq_cursor_push(c, data->text, (char)(i < length ? text[i] : '\0'));
}

/* Data of the whole mesh, with a name that is NULL, are passed over. */
static void read_data(reader *r, const char *name, mfq_scalar type, int64_t components,
                      int64_t tuples)
{
    mfq_cursor *c = r->c;
    mfq_data spare = {0}, *data = &spare;
    if (name)
        mfq_cursor_try(c, mfq_data_named(r->file, name, r->is_on_elements, components, &data));
    if (tuples > 0 && components > 8 * (c->end - c->at) / tuples)
        mfq_cursor_fail(
            c, "the file is too short for this data; it is truncated, so copy or export it again");
    if (!c->status && type.kind == string.kind) {
        mfq_read_line(c);
        for (int64_t i = 0; i < components * tuples; i++)
            read_string(c, data);
        skip_notes(c, components);
    } else if (!c->status) {
        read_array(c, type, components, tuples, &data->numbers);
    }
    const bool are_shares = type.kind == colour.kind && !c->is_binary;
    for (int64_t i = 0; i < data->numbers.count && are_shares; i++)
        data->numbers.items[i] = floor(UINT8_MAX * data->numbers.items[i] + 0.5);
    MFQ_FREE_ALL(spare.numbers.items, spare.text.items);
}

static void read_field(reader *r)
{
    mfq_cursor *c = r->c;
    mfq_read_word(c);
    for (int64_t left = mfq_read_count(c, MFQ_AS_WORD, 4); left > 0 && !c->status; left--) {
        char name[MFQ_WORD_SIZE];
        mfq_read_word(c);
        snprintf(name, sizeof name, "%s", unescaped(c->word));
        if (strcmp(name, "NULL_ARRAY") == 0)
            continue;
        const int64_t components = mfq_read_count(c, MFQ_AS_WORD, 0),
                      tuples = mfq_read_count(c, MFQ_AS_WORD, 0);
        read_data(r, tuples == r->tuples ? name : NULL, read_type(c), components, tuples);
    }
}

static void read_attribute(reader *r)
{
    static const struct {
        const char *keyword;
        int components; /* 0 if they follow the name */
    } all[] = {{"SCALARS", 1},
               {"VECTORS", 3},
               {"NORMALS", 3},
               {"TENSORS", 9},
               {"TENSORS6", 6},
               {"GLOBAL_IDS", 1},
               {"EDGE_FLAGS", 1},
               {"PEDIGREE_IDS", 1},
               {"LOOKUP_TABLE", 0},
               {"COLOR_SCALARS", 0},
               {"TEXTURE_COORDINATES", 0}};
    mfq_cursor *c = r->c;
    size_t i = 0;
    while (i < sizeof all / sizeof *all && !mfq_word_is(c, all[i].keyword))
        i++;
    if (i == sizeof all / sizeof *all || r->tuples < 0) {
        mfq_cursor_fail(c,
                        "expected a keyword, but found \"%.24s\"; check the count above it, or "
                        "export the file again",
                        c->word);
        return;
    }
    const bool is_table = mfq_word_is(c, "LOOKUP_TABLE"), is_scalars = mfq_word_is(c, "SCALARS");
    const bool are_colours = is_table || mfq_word_is(c, "COLOR_SCALARS");
    char name[MFQ_WORD_SIZE];
    mfq_read_word(c);
    snprintf(name, sizeof name, "%s", unescaped(c->word));
    int64_t components = all[i].components ? all[i].components : mfq_read_count(c, MFQ_AS_WORD, 0);
    const mfq_scalar type = are_colours ? colour : read_type(c);
    if (is_scalars && mfq_line_goes_on(c))
        components = mfq_read_count(c, MFQ_AS_WORD, 0);
    if (is_scalars && accept(c, "LOOKUP_TABLE"))
        mfq_read_word(c);
    read_data(r, is_table ? NULL : name, type, components, is_table ? 4 : r->tuples);
}

static void read_points(reader *r)
{
    mfq_numbers x = {0};
    const int64_t count = mfq_read_count(r->c, MFQ_AS_WORD, 3);
    read_array(r->c, read_type(r->c), 3, count, &x);
    for (int64_t i = 0; i + 2 < x.count; i += 3)
        mfq_cursor_push(r->c, r->file->vertices, point_from(3, x.items + i));
    mfq_free(x.items);
}

/* Before version 5, each element starts with its size. Either way `ends` starts with a zero. */
static void read_elements(reader *r)
{
    mfq_cursor *c = r->c;
    const int64_t count = mfq_read_count(c, MFQ_AS_WORD, 1),
                  length = mfq_read_count(c, MFQ_AS_WORD, 1);
    r->ends.count = r->corners.count = 0;
    if (accept(c, "OFFSETS")) {
        read_array(c, read_type(c), 1, count, &r->ends);
        mfq_expect_word(c, "CONNECTIVITY");
        read_array(c, read_type(c), 1, length, &r->corners);
        return;
    }
    mfq_read_line(c);
    mfq_cursor_push(c, r->ends, 0);
    for (int64_t element = 0; element < count && !c->status; element++) {
        mfq_read_numbers(c, integer, mfq_read_count(c, integer, 1), &r->corners);
        mfq_cursor_push(c, r->ends, (double)r->corners.count);
    }
}

static void read_header(mfq_cursor *c)
{
    mfq_read_word(c);
    mfq_read_line(c);
    mfq_read_line(c); /* the title */
    c->is_binary = accept(c, "BINARY");
    if (!c->is_binary)
        mfq_expect_word(c, "ASCII");
    c->is_big_endian = true;
    mfq_expect_word(c, "DATASET");
    if (!accept(c, "UNSTRUCTURED_GRID"))
        mfq_cursor_try(c, mfq_fail(MFQ_UNSUPPORTED,
                                   "the data set is %.24s, which must come from a file",
                                   mfq_read_word(c)));
}

void mfq_read_vtk(mfq_cursor *c, mfq_mesh_file *file)
{
    reader r = {c, file, .tuples = -1};
    read_header(c);
    while (*mfq_read_word(c)) {
        if (mfq_word_is(c, "POINTS"))
            read_points(&r);
        else if (mfq_word_is(c, "CELLS"))
            read_elements(&r);
        else if (mfq_word_is(c, "CELL_TYPES"))
            read_array(c, integer, 1, mfq_read_count(c, MFQ_AS_WORD, 1), &r.types);
        else if (mfq_word_is(c, "FIELD"))
            read_field(&r);
        else if (mfq_word_is(c, "POINT_DATA") || mfq_word_is(c, "CELL_DATA")) {
            r.is_on_elements = mfq_word_is(c, "CELL_DATA");
            mfq_read_word(c); /* each array is held to the true count */
            r.tuples = r.is_on_elements ? r.types.count : file->vertices.count;
        } else
            read_attribute(&r);
    }
    if (r.ends.count > 0)
        mfq_cursor_try(c, mfq_add_vtk_elements(file, 0, &r.types, r.ends.count - 1,
                                               r.ends.items + 1, &r.corners));
    MFQ_FREE_ALL(r.ends.items, r.corners.items, r.types.items);
}
