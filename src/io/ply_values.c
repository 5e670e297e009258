/* The body of a PLY file: the values of every element, in the order of the header. */
#include "io/ply.h"

/* The most things of `count` values and `size` bytes that the rest of the file can hold. As text,
 * each value needs a digit and a space. */
static int64_t room_for(const mfq_cursor *c, int64_t count, int64_t size)
{
    const int64_t left = c->end - c->at;
    return c->is_binary ? left / size : (left + 1) / (2 * count);
}

static void read_list(mfq_cursor *c, mfq_ply_property *list, int64_t item)
{
    const double length = mfq_read_number(c, list->length_type);
    if (length >= 0 && length <= (double)room_for(c, 1, list->type.size) && length == floor(length))
        mfq_read_numbers(c, list->type, (int64_t)length, &list->values);
    else
        mfq_cursor_fail(
            c, "a list of length %g is impossible here; the file is cut short or damaged", length);
    list->first[item + 1] = list->values.count;
}

static void allocate(mfq_cursor *c, mfq_ply_element *element)
{
    mfq_ply_property *first = element->properties.items, *end = first + element->properties.count;
    int64_t item_size = 0;
    for (const mfq_ply_property *p = first; p < end; p++)
        item_size += p->length_type.size ? p->length_type.size : p->type.size;
    if (element->count > room_for(c, end - first, mfq_max(item_size, 1)))
        mfq_cursor_fail(c,
                        "the header declares %" PRId64 " of \"%s\", more than the remaining %td "
                        "bytes can hold; the file is cut short, or its header is wrong",
                        element->count, element->name, c->end - c->at);
    for (mfq_ply_property *p = first; p < end && !c->status; p++) {
        if (p->length_type.size)
            p->first = mfq_calloc(element->count + 1, sizeof *p->first);
        if (!mfq_list_reserve(p->values, element->count) || (p->length_type.size && !p->first))
            c->status = mfq_out_of_memory("reading a PLY file");
    }
}

/* Items of a text file end with their lines. Else a missing value would shift all that follow. */
static void read_element(mfq_cursor *c, mfq_ply_element *element)
{
    allocate(c, element);
    mfq_ply_property *first = element->properties.items, *end = first + element->properties.count;
    for (int64_t item = 0; item < element->count && !c->status; item++) {
        for (mfq_ply_property *p = first; p < end; p++)
            if (p->first)
                read_list(c, p, item);
            else
                p->values.items[p->values.count++] = mfq_read_number(c, p->type);
        if (!c->is_binary && mfq_line_goes_on(c))
            mfq_cursor_fail(c, "the line does not hold the values that the header declares");
        if (c->status)
            mfq_set_message("%s %" PRId64 " of %" PRId64 ", %s", element->name, item + 1,
                            element->count, mfq_last_error());
    }
}

mfq_status mfq_ply_parse(const mfq_bytes *bytes, mfq_ply *ply)
{
    *ply = (mfq_ply){0};
    mfq_cursor c = mfq_cursor_on(bytes->items, bytes->count);
    mfq_read_ply_header(&c, ply);
    for (int64_t e = 0; e < ply->count && !c.status; e++)
        if (ply->items[e].properties.count > 0)
            read_element(&c, ply->items + e);
    const int64_t left = c.end - c.at;
    if (mfq_text_goes_on(&c))
        mfq_cursor_fail(&c,
                        "%" PRId64 " bytes follow the last element; the header's counts or types "
                        "are wrong",
                        left);
    if (c.status)
        mfq_ply_free(ply);
    return c.status;
}
