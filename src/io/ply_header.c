/* The header of a PLY file: its format, and the elements and properties that it declares. */
#include "io/ply.h"

#include "io/number.h"

#include <string.h>
#include <strings.h>

enum { MAX_DECLARED = 1024 }; /* elements in a file, or properties in an element */

/* That of the last word, with the size 0 if it names none. */
static mfq_scalar type_named(const mfq_cursor *c)
{
    static const struct {
        const char *name, *alias;
        mfq_scalar type;
    } types[] = {
        {"char", "int8", {'i', 1}},     {"uchar", "uint8", {'u', 1}},
        {"short", "int16", {'i', 2}},   {"ushort", "uint16", {'u', 2}},
        {"int", "int32", {'i', 4}},     {"uint", "uint32", {'u', 4}},
        {"int64", "int64", {'i', 8}},   {"uint64", "uint64", {'u', 8}},
        {"float", "float32", {'f', 4}}, {"double", "float64", {'f', 8}},
    };
    for (size_t i = 0; i < sizeof types / sizeof *types; i++)
        if (mfq_word_is(c, types[i].name) || mfq_word_is(c, types[i].alias))
            return types[i].type;
    return (mfq_scalar){0};
}

/* Returns whether the values are binary. */
static bool read_format(mfq_cursor *c)
{
    mfq_read_in_line(c);
    c->is_big_endian = mfq_word_is(c, "binary_big_endian");
    const bool is_binary = c->is_big_endian || mfq_word_is(c, "binary_little_endian");
    if (!is_binary && !mfq_word_is(c, "ascii"))
        mfq_cursor_fail(c, "the format must be ascii, binary_little_endian or binary_big_endian");
    return is_binary;
}

static void add_element(mfq_cursor *c, mfq_ply *ply)
{
    mfq_ply_element element = {0};
    memcpy(element.name, mfq_read_in_line(c), MFQ_WORD_SIZE);
    double count = -1;
    mfq_read_in_line(c);
    if (!mfq_parse_number(c->word, c->length, &count) || !(count >= 0 && count < 0x1p62) ||
        count != floor(count) || mfq_line_goes_on(c))
        mfq_cursor_fail(c, "expected \"element NAME COUNT\"");
    if (ply->count == MAX_DECLARED)
        mfq_cursor_fail(c, "more than %d elements", MAX_DECLARED);
    element.count = c->status ? 0 : (int64_t)count;
    mfq_cursor_push(c, *ply, element);
}

static void add_property(mfq_cursor *c, mfq_ply_element *element)
{
    mfq_ply_property property = {0};
    mfq_read_in_line(c);
    const bool is_list = mfq_word_is(c, "list");
    if (is_list) {
        mfq_read_in_line(c);
        property.length_type = type_named(c);
        mfq_read_in_line(c);
    }
    property.type = type_named(c);
    memcpy(property.name, mfq_read_in_line(c), MFQ_WORD_SIZE);
    if (!*property.name || mfq_line_goes_on(c) || !property.type.size ||
        (is_list && !property.length_type.size))
        mfq_cursor_fail(c, "expected \"property TYPE NAME\" or \"property list TYPE TYPE NAME\", "
                           "with types such as uchar, int or double");
    if (element->properties.count == MAX_DECLARED)
        mfq_cursor_fail(c, "more than %d properties", MAX_DECLARED);
    mfq_cursor_push(c, element->properties, property);
}

/* Lines of other kinds are comments, which not every writer marks as such. */
void mfq_read_ply_header(mfq_cursor *c, mfq_ply *ply)
{
    mfq_read_line(c);
    const bool has_lone_returns = c->at[-1] == '\r';
    bool has_format = false, has_end = false, is_binary = false;
    for (; !has_end && mfq_text_goes_on(c) && *c->at && *mfq_read_word(c); mfq_read_line(c))
        if (mfq_word_is(c, "end_header")) {
            has_end = true;
        } else if (mfq_word_is(c, "format")) {
            has_format = true;
            is_binary = read_format(c);
        } else if (mfq_word_is(c, "element")) {
            add_element(c, ply);
        } else if (mfq_word_is(c, "property") && ply->count == 0) {
            mfq_cursor_fail(c, "a property stands before any element");
        } else if (mfq_word_is(c, "property")) {
            add_property(c, ply->items + ply->count - 1);
        }
    if (!has_end)
        mfq_cursor_fail(
            c, "the PLY header has no line \"end_header\"; the file is cut short or damaged");
    if (!has_format)
        mfq_cursor_fail(c, "the PLY header has no line \"format\"");
    if (has_lone_returns && c->at[-1] == '\n' && c->at[-2] == '\r')
        c->at--; /* binary values may well begin with '\n' */
    c->is_binary = is_binary;
}

bool mfq_is_ply(const mfq_bytes *bytes)
{
    if (bytes->count < 4 || strncasecmp(bytes->items, "ply", 3) != 0)
        return false;
    const char end = bytes->items[3 + strspn(bytes->items + 3, " \t")];
    return end == '\n' || end == '\r';
}

void mfq_ply_free(mfq_ply *ply)
{
    for (int64_t e = 0; e < ply->count; e++) {
        mfq_ply_property *properties = ply->items[e].properties.items;
        for (int64_t p = 0; p < ply->items[e].properties.count; p++)
            MFQ_FREE_ALL(properties[p].values.items, properties[p].first);
        mfq_free(properties);
    }
    mfq_free(ply->items);
    *ply = (mfq_ply){0};
}

const mfq_ply_element *mfq_ply_find_element(const mfq_ply *ply, const char *name)
{
    for (int64_t e = 0; e < ply->count; e++)
        if (strcasecmp(ply->items[e].name, name) == 0)
            return ply->items + e;
    return NULL;
}

const mfq_ply_property *mfq_ply_find_property(const mfq_ply_element *element, const char *name)
{
    for (int64_t p = 0; element && p < element->properties.count; p++)
        if (strcasecmp(element->properties.items[p].name, name) == 0)
            return element->properties.items + p;
    return NULL;
}
