#include "io/cells/gmsh.h"

#include "base/sort.h"

#include <string.h>

enum { MOST_VERTICES = 27 };

static const mfq_scalar integer = {'i', 4}, real = {'f', 8};

/* By Gmsh's type: VTK's, the number of vertices, and where Gmsh has those of VTK if it differs. */
static const struct {
    uint8_t type, size, place[MOST_VERTICES];
} kinds[] = {
    [1] = {3, 2, {0}},
    [2] = {5, 3, {0}},
    [3] = {9, 4, {0}},
    [4] = {10, 4, {0}},
    [5] = {12, 8, {0}},
    [6] = {13, 6, {0}},
    [7] = {14, 5, {0}},
    [8] = {21, 3, {0}},
    [9] = {22, 6, {0}},
    [10] = {28, 9, {0}},
    [11] = {24, 10, {0, 1, 2, 3, 4, 5, 6, 7, 9, 8}},
    [12] = {29, 27, {0,  1,  2,  3,  4,  5,  6,  7,  8,  11, 13, 9,  16, 18,
                     19, 17, 10, 12, 14, 15, 22, 23, 21, 24, 20, 25, 26}},
    [13] = {32, 18, {0, 1, 2, 3, 4, 5, 6, 9, 7, 12, 14, 13, 8, 10, 11, 15, 17, 16}},
    [14] = {27, 14, {0, 1, 2, 3, 4, 5, 8, 10, 6, 7, 9, 11, 12, 13}},
    [15] = {1, 1, {0}},
    [16] = {23, 8, {0}},
    [17] = {25, 20, {0, 1, 2, 3, 4, 5, 6, 7, 8, 11, 13, 9, 16, 18, 19, 17, 10, 12, 14, 15}},
    [18] = {26, 15, {0, 1, 2, 3, 4, 5, 6, 9, 7, 12, 14, 13, 8, 10, 11}},
    [19] = {27, 13, {0, 1, 2, 3, 4, 5, 8, 10, 6, 7, 9, 11, 12}},
};

typedef MFQ_LIST(mfq_keyed) keyed_list;

typedef struct reader {
    mfq_cursor *c;
    mfq_cell_file *file;
    bool is_old;                      /* version 2 */
    mfq_scalar size;                  /* of counts and tags */
    keyed_list tags;                  /* the vertices by their tags */
    keyed_list groups;                /* the physical groups by their entities */
    mfq_numbers physical, elementary; /* of each cell */
} reader;

/* The place of the first item that has the key or a greater one. */
static int64_t search(const keyed_list *list, uint64_t key)
{
    int64_t low = 0;
    for (int64_t high = list->count; low < high;) {
        const int64_t middle = (low + high) / 2;
        low = list->items[middle].key < key ? middle + 1 : low;
        high = list->items[middle].key < key ? high : middle;
    }
    return low;
}

static int64_t read_vertex(reader *r, mfq_scalar type)
{
    const int64_t tag = mfq_read_whole(r->c, type);
    const bool is_in_order =
        tag > 0 && tag <= r->tags.count && r->tags.items[tag - 1].key == (uint64_t)tag;
    const int64_t place = is_in_order ? tag - 1 : search(&r->tags, (uint64_t)tag);
    if (place < r->tags.count && r->tags.items[place].key == (uint64_t)tag)
        return r->tags.items[place].item;
    mfq_cursor_fail(r->c, "the node %" PRId64 " is not among the file's; export the file again",
                    tag);
    return 0;
}

static void skip_numbers(mfq_cursor *c, mfq_scalar type, int64_t count)
{
    for (; count > 0 && !c->status; count--)
        mfq_read_number(c, type);
}

static void read_format(reader *r)
{
    mfq_cursor *c = r->c;
    const double version = mfq_read_number(c, real);
    if (!(version >= 2 && version < 3) && version != 4.1)
        mfq_cursor_fail(c, "the format has the version %g; save the mesh in Gmsh's 4.1 or 2.2",
                        version);
    r->is_old = version < 3;
    const bool is_binary = mfq_read_text_count(c, 0);
    r->size = r->is_old ? integer : (mfq_scalar){'u', 8};
    if (mfq_read_text_count(c, 0) == 4)
        r->size.size = 4;
    c->is_binary = is_binary;
    if (is_binary) {
        mfq_read_line(c);
        c->is_big_endian = mfq_read_whole(c, integer) != 1;
    }
}

static void read_names(reader *r)
{
    mfq_cursor *c = r->c;
    for (int64_t left = mfq_read_text_count(c, 3); left > 0 && !c->status; left--) {
        const bool is_binary = c->is_binary;
        c->is_binary = false;
        const int64_t dim = mfq_read_whole(c, integer), marker = mfq_read_whole(c, integer);
        c->is_binary = is_binary;
        mfq_cursor_try(c,
                       mfq_name_marker(r->file, mfq_read_line(c), (double)marker, (int)(dim % 4)));
    }
}

static uint64_t entity_key(int64_t dim, int64_t tag)
{
    return (uint64_t)dim << 32 | (uint32_t)tag;
}

static void read_entities(reader *r, bool are_partitioned)
{
    mfq_cursor *c = r->c;
    if (are_partitioned) {
        mfq_read_number(c, r->size);
        skip_numbers(c, integer, 2 * mfq_read_count(c, r->size, 2));
    }
    int64_t count[4];
    for (int dim = 0; dim < 4; dim++)
        count[dim] = mfq_read_count(c, r->size, 5);
    for (int dim = 0; dim < 4; dim++)
        for (int64_t i = 0; i < count[dim] && !c->status; i++) {
            const uint64_t key = entity_key(dim, mfq_read_whole(c, integer));
            skip_numbers(c, integer, are_partitioned ? 2 : 0);
            skip_numbers(c, integer, are_partitioned ? mfq_read_count(c, r->size, 1) : 0);
            skip_numbers(c, real, dim > 0 ? 6 : 3);
            for (int64_t left = mfq_read_count(c, r->size, 1); left > 0 && !c->status; left--) {
                const int64_t group = mfq_read_whole(c, integer);
                mfq_cursor_push(c, r->groups, (mfq_keyed){key, group < 0 ? -group : group});
            }
            skip_numbers(c, integer, dim > 0 ? mfq_read_count(c, r->size, 1) : 0);
        }
    mfq_cursor_try(c, mfq_sort(r->groups.count, r->groups.items));
}

static void read_tag(reader *r)
{
    const mfq_keyed tag = {(uint64_t)mfq_read_whole(r->c, r->size), r->tags.count};
    mfq_cursor_push(r->c, r->tags, tag);
}

static void read_position(reader *r)
{
    mfq_xyz x;
    for (int k = 0; k < 3; k++)
        x.x[k] = mfq_read_number(r->c, real);
    mfq_cursor_push(r->c, r->file->vertices, x);
}

/* Of the items in an old section, or of the blocks in a new one. */
static int64_t read_length(reader *r)
{
    const int64_t count =
        r->is_old ? mfq_read_text_count(r->c, 4) : mfq_read_count(r->c, r->size, 4);
    if (r->is_old)
        mfq_read_line(r->c);
    skip_numbers(r->c, r->size, r->is_old ? 0 : 3);
    return count;
}

static void read_node_block(reader *r)
{
    mfq_cursor *c = r->c;
    const int64_t dim = mfq_read_whole(c, integer);
    mfq_read_number(c, integer);
    const int64_t parameters = mfq_read_whole(c, integer) ? dim : 0;
    const int64_t count = mfq_read_count(c, r->size, 4);
    for (int64_t i = 0; i < count && !c->status; i++)
        read_tag(r);
    for (int64_t i = 0; i < count && !c->status; i++) {
        read_position(r);
        skip_numbers(c, real, parameters);
    }
}

static void read_old_node(reader *r, bool is_parametric)
{
    read_tag(r);
    read_position(r);
    if (is_parametric) {
        const int64_t dim = mfq_read_whole(r->c, integer);
        mfq_read_number(r->c, integer);
        skip_numbers(r->c, real, dim % 3);
    }
}

static void read_nodes(reader *r, bool are_parametric)
{
    for (int64_t left = read_length(r); left > 0 && !r->c->status; left--)
        if (r->is_old)
            read_old_node(r, are_parametric);
        else
            read_node_block(r);
    mfq_cursor_try(r->c, mfq_sort(r->tags.count, r->tags.items));
    for (int64_t i = 1; i < r->tags.count && !r->c->status; i++)
        if (r->tags.items[i].key == r->tags.items[i - 1].key)
            mfq_cursor_fail(r->c, "two nodes have the tag %" PRIu64 "; export the file again",
                            r->tags.items[i].key);
}

static int64_t read_kind(mfq_cursor *c)
{
    const int64_t kind = mfq_read_whole(c, integer);
    if (kind >= 1 && kind < (int64_t)(sizeof kinds / sizeof *kinds))
        return kind;
    mfq_cursor_fail(
        c, "the elements are of Gmsh's type %" PRId64 "; save a mesh of first or second order",
        kind);
    return 1;
}

static void read_corners(reader *r, int64_t kind, int64_t *vertex)
{
    for (int i = 0; i < kinds[kind].size; i++)
        vertex[i] = read_vertex(r, r->size);
}

static void add_cell(reader *r, int64_t kind, const int64_t *vertex, int64_t group, int64_t entity)
{
    for (int i = 0; i < kinds[kind].size; i++)
        mfq_cursor_push(r->c, r->file->corners,
                        vertex[kinds[kind].place[1] ? kinds[kind].place[i] : i]);
    mfq_cursor_try(r->c, mfq_end_cell(r->file, kinds[kind].type));
    mfq_cursor_push(r->c, r->physical, (double)group);
    mfq_cursor_push(r->c, r->elementary, (double)entity);
}

/* A cell that may bound others stands once for each of its groups, as in the old format. */
static void read_element_block(reader *r)
{
    const int64_t most_groups = 8;
    mfq_cursor *c = r->c;
    const int64_t dim = mfq_read_whole(c, integer), entity = mfq_read_whole(c, integer);
    const int64_t kind = read_kind(c), first = search(&r->groups, entity_key(dim, entity));
    const int64_t groups = search(&r->groups, entity_key(dim, entity) + 1) - first;
    for (int64_t left = mfq_read_count(c, r->size, 2); left > 0 && !c->status; left--) {
        int64_t vertex[MOST_VERTICES] = {0};
        mfq_read_number(c, r->size);
        read_corners(r, kind, vertex);
        add_cell(r, kind, vertex, groups > 0 ? r->groups.items[first].item : 0, entity);
        for (int64_t g = 1; g < mfq_min(groups, most_groups) && dim < 3; g++)
            add_cell(r, kind, vertex, r->groups.items[first + g].item, entity);
    }
}

/* In binary, elements of one kind share a header. Returns their number. */
static int64_t read_old_elements(reader *r)
{
    mfq_cursor *c = r->c;
    skip_numbers(c, integer, !c->is_binary);
    const int64_t kind = read_kind(c), count = c->is_binary ? mfq_read_count(c, integer, 2) : 1;
    const int64_t tags = mfq_read_count(c, integer, 1);
    for (int64_t i = 0; i < count && !c->status; i++) {
        int64_t vertex[MOST_VERTICES] = {0};
        skip_numbers(c, integer, c->is_binary);
        const int64_t group = tags > 0 ? mfq_read_whole(c, integer) : 0;
        const int64_t entity = tags > 1 ? mfq_read_whole(c, integer) : 0;
        skip_numbers(c, integer, tags - 2);
        read_corners(r, kind, vertex);
        add_cell(r, kind, vertex, group, entity);
    }
    return count;
}

static void read_elements(reader *r)
{
    for (int64_t left = read_length(r); left > 0 && !r->c->status; left--)
        if (r->is_old)
            left -= read_old_elements(r) - 1;
        else
            read_element_block(r);
}

/* Each step of a view after the first gets its number. A vertex without a value is empty. */
static void read_node_data(reader *r)
{
    mfq_cursor *c = r->c;
    const bool is_binary = c->is_binary;
    c->is_binary = false;
    char name[MFQ_WORD_SIZE + MFQ_WORD_SIZE / 8] = "data";
    const int64_t strings = mfq_read_text_count(c, 1);
    mfq_read_line(c);
    for (int64_t i = 0; i < strings; i++)
        if (*mfq_read_line(c) && i == 0)
            snprintf(name, sizeof name, "%s", c->word);
    skip_numbers(c, real, mfq_read_text_count(c, 1));
    const int64_t integers = mfq_read_text_count(c, 1), step = mfq_read_whole(c, integer);
    const int64_t components = mfq_read_whole(c, integer),
                  count = mfq_read_text_count(c, 1 + components);
    skip_numbers(c, integer, integers - 3);
    mfq_read_line(c);
    c->is_binary = is_binary;
    if (step > 0)
        snprintf(name + strlen(name), MFQ_WORD_SIZE / 8, "_%" PRId64, step);
    mfq_data *data = NULL;
    mfq_cursor_try(c, mfq_data_named(r->file, name, false, components, &data));
    while (!c->status && data->numbers.count < components * r->file->vertices.count)
        mfq_cursor_push(c, data->numbers, NAN);
    for (int64_t i = 0; i < count && !c->status; i++) {
        const int64_t vertex = read_vertex(r, integer);
        for (int64_t k = 0; k < components && !c->status; k++)
            data->numbers.items[vertex * components + k] = mfq_read_number(c, real);
    }
}

static void skip_to(mfq_cursor *c, const char *word)
{
    const size_t length = strlen(word);
    while (c->at < c->end &&
           ((size_t)(c->end - c->at) < length || memcmp(c->at, word, length) != 0))
        c->at++;
}

static void read_section(reader *r)
{
    mfq_cursor *c = r->c;
    char end[MFQ_WORD_SIZE + 4];
    snprintf(end, sizeof end, "$End%s", c->word + 1);
    const char *name = end + 4;
    if (*c->word != '$')
        mfq_cursor_fail(c, "expected a section, but found \"%.24s\"; export the file again",
                        c->word);
    if (r->size.size == 0 && strcmp(name, "MeshFormat") != 0 && strcmp(name, "Comments") != 0)
        mfq_cursor_fail(
            c, "the format is Gmsh's first, or is not stated; save the mesh in 4.1 or 2.2");
    mfq_read_line(c);
    if (strcmp(name, "MeshFormat") == 0)
        read_format(r);
    else if (strcmp(name, "PhysicalNames") == 0)
        read_names(r);
    else if (strcmp(name, "Entities") == 0 || strcmp(name, "PartitionedEntities") == 0)
        read_entities(r, *name == 'P');
    else if (strcmp(name, "Nodes") == 0 || strcmp(name, "ParametricNodes") == 0)
        read_nodes(r, *name == 'P');
    else if (strcmp(name, "Elements") == 0)
        read_elements(r);
    else if (strcmp(name, "NodeData") == 0)
        read_node_data(r);
    else
        skip_to(c, end);
    mfq_expect_word(c, end);
}

/* Without physical groups, the entities are the markers. */
static void keep_markers(reader *r)
{
    mfq_numbers *chosen = &r->elementary;
    for (int64_t cell = 0; cell < r->physical.count; cell++)
        chosen = r->physical.items[cell] != 0 ? &r->physical : chosen;
    mfq_data *markers = NULL;
    mfq_cursor_try(r->c, mfq_data_named(r->file, MFQ_MARKER, true, 1, &markers));
    if (!r->c->status) {
        markers->numbers = *chosen;
        chosen->items = NULL;
    }
}

void mfq_read_gmsh(mfq_cursor *c, mfq_cell_file *file)
{
    reader r = {.c = c, .file = file};
    while (*mfq_read_word(c))
        read_section(&r);
    keep_markers(&r);
    MFQ_FREE_ALL(r.tags.items, r.groups.items, r.physical.items, r.elementary.items);
}
