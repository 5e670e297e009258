#include "io/meshes/gmsh_views.h"

#include <stdlib.h>
#include <string.h>

void mfq_read_gmsh_header(mfq_cursor *c, bool is_on_elements, mfq_gmsh_views *views)
{
    const mfq_scalar text = {0};
    const bool is_binary = c->is_binary;
    c->is_binary = false;
    mfq_gmsh_section s = {"data", is_on_elements, .time = 0};
    const int64_t strings = mfq_read_text_count(c, 1);
    mfq_read_line(c);
    for (int64_t i = 0; i < strings; i++)
        if (*mfq_read_line(c) && i == 0)
            memcpy(s.name, c->word, sizeof s.name);
    for (int64_t i = 0, reals = mfq_read_text_count(c, 1); i < reals; i++) {
        const double value = mfq_read_number(c, text);
        s.time = i == 0 && isfinite(value) ? value : s.time;
    }
    const int64_t integers = mfq_read_text_count(c, 1);
    s.number = mfq_read_whole(c, text);
    s.components = mfq_read_text_count(c, 0);
    s.count = mfq_read_text_count(c, 1 + mfq_min(s.components, MFQ_MOST_COMPONENTS));
    for (int64_t i = 3; i < integers; i++) {
        const int64_t value = mfq_read_whole(c, text);
        s.partition = i == 3 ? value : s.partition;
    }
    mfq_read_line(c);
    s.values = c->at;
    c->is_binary = is_binary;
    mfq_cursor_push(c, views->sections, s);
}

#define ORDER(a, b) (((a) > (b)) - ((a) < (b)))

static int compare_fields(const mfq_gmsh_section *a, const mfq_gmsh_section *b)
{
    return a->is_on_elements != b->is_on_elements ? ORDER(a->is_on_elements, b->is_on_elements)
                                                  : strcmp(a->name, b->name);
}

static int compare_sections(const void *left, const void *right)
{
    const mfq_gmsh_section *a = left, *b = right;
    const int order = compare_fields(a, b);
    return order                    ? order
           : a->time != b->time     ? ORDER(a->time, b->time)
           : a->number != b->number ? ORDER(a->number, b->number)
                                    : ORDER(a->values, b->values);
}

/* Until the steps are known, `step` counts a field's frames of one time. */
static int compare_steps(const void *left, const void *right)
{
    const mfq_gmsh_section *a = left, *b = right;
    return a->time != b->time   ? ORDER(a->time, b->time)
           : a->step != b->step ? ORDER(a->step, b->step)
                                : ORDER(a->values, b->values);
}

/* Sections with the same header are parts of one frame, as long as the mesh has room for them.
 * Returns the end of the field's sections. */
static mfq_gmsh_section *find_frames(mfq_gmsh_section *first, const mfq_gmsh_section *end,
                                     int64_t room)
{
    mfq_gmsh_section *s = first + 1;
    for (int64_t filled = first->count; s < end && compare_fields(first, s) == 0; s++) {
        const mfq_gmsh_section *last = s - 1;
        const bool is_part = s->time == last->time && s->number == last->number &&
                             (s->partition != last->partition || filled + s->count <= room);
        filled = (is_part ? filled : 0) + s->count;
        s->frame = last->frame + !is_part;
        s->step = s->time == last->time ? last->step + !is_part : 0;
    }
    for (mfq_gmsh_section *each = first; each < s && s[-1].frame == 0; each++)
        each->step = -1;
    return s;
}

mfq_status mfq_find_gmsh_steps(int64_t vertices, int64_t elements, mfq_gmsh_views *views)
{
    const size_t count = (size_t)views->sections.count;
    if (count == 0)
        return MFQ_OK;
    mfq_gmsh_section *first = views->sections.items, *end = first + count;
    qsort(first, count, sizeof *first, compare_sections);
    for (mfq_gmsh_section *s = first; s < end;)
        s = find_frames(s, end, s->is_on_elements ? elements : vertices);
    qsort(first, count, sizeof *first, compare_steps);
    bool fits = true;
    int64_t repeat = -1;
    for (mfq_gmsh_section *s = first; s < end && fits; s++) {
        if (s->step < 0)
            continue;
        if (s->step != repeat || s->time != views->times.items[views->times.count - 1])
            fits = mfq_list_push(views->times, s->time);
        repeat = s->step;
        s->step = views->times.count - 1;
    }
    return fits && (views->times.count > 0 || mfq_list_push(views->times, first->time))
               ? MFQ_OK
               : mfq_out_of_memory("listing the steps");
}
