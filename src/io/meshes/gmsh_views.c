#include "io/meshes/gmsh_views.h"

#include <stdlib.h>
#include <string.h>

void mfq_read_gmsh_header(mfq_cursor *c, bool is_on_elements, mfq_gmsh_views *views)
{
    mfq_gmsh_section s = {"data", is_on_elements, .time = 0};
    const int64_t strings = mfq_read_count(c, MFQ_AS_WORD, 1);
    mfq_read_line(c);
    for (int64_t i = 0; i < strings; i++)
        if (*mfq_read_line(c) && i == 0)
            memcpy(s.name, c->word, sizeof s.name);
    for (int64_t i = 0, reals = mfq_read_count(c, MFQ_AS_WORD, 1); i < reals; i++) {
        const double value = mfq_read_number(c, MFQ_AS_WORD);
        s.time = i == 0 && isfinite(value) ? value : s.time;
    }
    const int64_t integers = mfq_read_count(c, MFQ_AS_WORD, 1);
    s.number = mfq_read_whole(c, MFQ_AS_WORD);
    s.components = mfq_read_count(c, MFQ_AS_WORD, 0);
    s.count = mfq_read_count(c, MFQ_AS_WORD, 1 + mfq_min(s.components, MFQ_MOST_COMPONENTS));
    for (int64_t i = 3; i < integers; i++) {
        const int64_t value = mfq_read_whole(c, MFQ_AS_WORD);
        s.partition = i == 3 ? value : s.partition;
    }
    mfq_read_line(c);
    s.values = c->at;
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

/* An element of several groups has a copy for each, but one value. */
static int64_t count_elements(const mfq_mesh_file *mesh, const mfq_tag_list *tags)
{
    int64_t count = 0;
    for (int64_t i = 0; i < tags->count; i++)
        count += (i == 0 || tags->items[i].key != tags->items[i - 1].key) &&
                 mfq_element_dim(mesh, tags->items[i].item) == mesh->dim;
    return count;
}

mfq_status mfq_find_gmsh_steps(const mfq_mesh_file *mesh, mfq_gmsh_views *views)
{
    const size_t count = (size_t)views->sections.count;
    if (count == 0)
        return MFQ_OK;
    if (mfq_sort(views->elements.count, views->elements.items))
        return MFQ_OUT_OF_MEMORY;
    const int64_t elements = count_elements(mesh, &views->elements);
    mfq_gmsh_section *first = views->sections.items, *end = first + count;
    qsort(first, count, sizeof *first, compare_sections);
    for (mfq_gmsh_section *s = first; s < end;)
        s = find_frames(s, end, s->is_on_elements ? elements : views->nodes.count);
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

/* What has no value is empty. The values of elements that were not saved are passed over. */
static void read_values(mfq_cursor *c, const mfq_gmsh_views *views, const mfq_gmsh_section *s,
                        double *values)
{
    const mfq_scalar integer = {'i', 4}, real = {'f', 8};
    c->at = s->values;
    for (int64_t i = 0; i < s->count && !c->status; i++) {
        int64_t first = 0, copies = 1;
        if (s->is_on_elements)
            copies = mfq_find_tag(&views->elements, (uint64_t)mfq_read_whole(c, integer), &first);
        else
            first = mfq_read_gmsh_node(c, integer, views);
        for (int64_t k = 0; k < s->components && !c->status; k++) {
            const double value = mfq_read_number(c, real);
            for (int64_t j = first; j < first + copies; j++)
                values[(s->is_on_elements ? views->elements.items[j].item : j) * s->components +
                       k] = value;
        }
    }
    mfq_expect_word(c, s->is_on_elements ? "$EndElementData" : "$EndNodeData");
}

void mfq_read_gmsh_data(mfq_cursor *c, const mfq_gmsh_views *views, int64_t step,
                        mfq_mesh_file *file)
{
    for (int64_t i = 0; i < views->sections.count && !c->status; i++) {
        const mfq_gmsh_section *s = views->sections.items + i;
        if (step != MFQ_ALL_STEPS && s->step >= 0 && s->step != step)
            continue;
        char name[MFQ_WORD_SIZE + MFQ_WORD_SIZE / 8];
        const int length = snprintf(name, sizeof name, "%s", s->name);
        if (step == MFQ_ALL_STEPS && s->frame > 0)
            snprintf(name + length, MFQ_WORD_SIZE / 8, "_%" PRId64, s->frame);
        mfq_data *data = NULL;
        c->status = mfq_data_named(file, name, s->is_on_elements, s->components, &data);
        while (!c->status && data->numbers.count < s->components * mfq_tuples_of(file, data))
            mfq_cursor_push(c, data->numbers, NAN);
        if (!c->status)
            read_values(c, views, s, data->numbers.items);
    }
}
