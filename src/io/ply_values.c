/* The body of a PLY file: the values of every element, in the order of the header. */
#include "io/ply.h"

#include "base/fail.h"
#include "base/memory.h"
#include "base/vector.h"
#include "io/number.h"

#include <string.h>

static const char white_space[] = " \t\r\n";

typedef struct cursor {
    const char *at, *end;
    mfq_ply_format format;
} cursor;

static mfq_status cut_short(void)
{
    return mfq_fail(MFQ_FILE_ERROR, "the file ends here; it is cut short, or its header is wrong");
}

static mfq_status read_text(cursor *in, double *value)
{
    in->at += strspn(in->at, white_space);
    if (in->at == in->end)
        return cut_short();
    const int64_t length = (int64_t)strcspn(in->at, white_space);
    if (!mfq_parse_number(in->at, length, value))
        return mfq_fail(MFQ_FILE_ERROR, "\"%.*s\" is not a number", (int)mfq_min(length, 40),
                        in->at);
    in->at += length;
    return MFQ_OK;
}

static mfq_status read_value(cursor *in, mfq_ply_type type, double *value)
{
    if (in->format == MFQ_PLY_TEXT)
        return read_text(in, value);
    if (in->end - in->at < type.size)
        return cut_short();
    *value = mfq_decode_number(in->at, type.kind, type.size, in->format == MFQ_PLY_BIG_ENDIAN);
    in->at += type.size;
    return MFQ_OK;
}

/* The most values of `size` bytes that the rest of the file can hold. As text, `count` values
 * need a digit and a space each. */
static int64_t room_for(const cursor *in, int64_t count, int64_t size)
{
    const int64_t left = in->end - in->at;
    return in->format == MFQ_PLY_TEXT ? (left + 1) / (2 * count) : left / size;
}

static mfq_status read_list(cursor *in, mfq_ply_property *list, int64_t item)
{
    double length = 0;
    mfq_status status = read_value(in, list->length_type, &length);
    if (status)
        return status;
    if (!(length >= 0 && length <= (double)room_for(in, 1, list->type.size)) ||
        length != floor(length))
        return mfq_fail(MFQ_FILE_ERROR,
                        "a list of length %g is impossible here; the file is cut short or damaged",
                        length);
    const int64_t end = list->first[item + 1] = list->first[item] + (int64_t)length;
    if (end > list->capacity) {
        double *values = mfq_realloc(list->values, 2 * end, sizeof *values);
        if (!values)
            return mfq_out_of_memory("reading a PLY list");
        list->values = values;
        list->capacity = 2 * end;
    }
    for (int64_t i = list->first[item]; i < end && !status; i++)
        status = read_value(in, list->type, &list->values[i]);
    return status;
}

static mfq_status allocate(const cursor *in, mfq_ply_element *element)
{
    int64_t item_size = 0;
    for (int p = 0; p < element->property_count; p++) {
        const mfq_ply_property *property = &element->properties[p];
        item_size += property->length_type.size ? property->length_type.size : property->type.size;
    }
    if (element->count > room_for(in, element->property_count, mfq_max(item_size, 1)))
        return mfq_fail(MFQ_FILE_ERROR,
                        "the header declares %" PRId64 " of \"%s\", more than the remaining %td "
                        "bytes can hold; the file is cut short, or its header is wrong",
                        element->count, element->name, in->end - in->at);

    for (int p = 0; p < element->property_count; p++) {
        mfq_ply_property *property = &element->properties[p];
        property->capacity = element->count;
        property->values = mfq_alloc(element->count, sizeof *property->values);
        if (property->length_type.size)
            property->first = mfq_calloc(element->count + 1, sizeof *property->first);
        if (!property->values || (property->length_type.size && !property->first))
            return mfq_out_of_memory("reading a PLY file");
    }
    return MFQ_OK;
}

/* Items of a text file end with their lines. Else a missing value would shift all that follow. */
static mfq_status end_item(const cursor *in)
{
    const char next = in->at[in->format == MFQ_PLY_TEXT ? strspn(in->at, " \t") : 0];
    if (in->format != MFQ_PLY_TEXT || next == '\n' || next == '\r' || next == '\0')
        return MFQ_OK;
    return mfq_fail(MFQ_FILE_ERROR, "its line does not hold the values that the header declares");
}

static mfq_status read_element(cursor *in, mfq_ply_element *element)
{
    if (element->property_count == 0)
        return MFQ_OK;
    mfq_status status = allocate(in, element);
    for (int64_t item = 0; item < element->count && !status; item++) {
        for (int p = 0; p < element->property_count && !status; p++) {
            mfq_ply_property *property = &element->properties[p];
            status = property->first ? read_list(in, property, item)
                                     : read_value(in, property->type, &property->values[item]);
        }
        if (!status)
            status = end_item(in);
        if (status)
            mfq_set_message("%s %" PRId64 " of %" PRId64 ": %s", element->name, item + 1,
                            element->count, mfq_last_error());
    }
    return status;
}

mfq_status mfq_ply_parse(const mfq_bytes *bytes, mfq_ply *ply)
{
    int64_t body = 0;
    mfq_status status = mfq_ply_parse_header(bytes, ply, &body);
    if (status)
        return status;
    cursor in = {bytes->data + body, bytes->data + bytes->size, ply->format};
    for (int e = 0; e < ply->element_count && !status; e++)
        status = read_element(&in, &ply->elements[e]);
    if (!status && in.at + strspn(in.at, white_space) < in.end)
        status = mfq_fail(MFQ_FILE_ERROR,
                          "%td bytes follow the last element; the header's counts or types are "
                          "wrong",
                          in.end - in.at);
    if (status)
        mfq_ply_free(ply);
    return status;
}
