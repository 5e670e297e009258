#include "io/cells/gmsh.h"

#include "base/sort.h"
#include "geometry/lattice.h"

#include <string.h>

static const mfq_scalar integer = {'i', 4}, real = {'f', 8};

/* Gmsh's types, by figure and form. */
enum { POINT = 15 };
static const uint8_t types[MFQ_FIGURES][MFQ_FORMS] = {
    [MFQ_SEGMENT] = {0, 1, 8, 26, 27, 28, 62, 63, 64},
    [MFQ_TRIANGLE] = {0, 2, 9, 21, 23, 25, 42, 43, 44},
    [MFQ_QUADRILATERAL] = {16, 3, 10, 36, 37, 38, 47, 48, 49},
    [MFQ_TETRAHEDRON] = {0, 4, 11, 29, 30, 31, 71, 72, 73},
    [MFQ_PYRAMID] = {19, 7, 14, 118, 119, 120, 121, 122, 123},
    [MFQ_PRISM] = {18, 6, 13, 90, 91, 106, 107, 108, 109},
    [MFQ_HEXAHEDRON] = {17, 5, 12, 92, 93, 94, 95, 96, 97}};

/* The type that was read last. */
typedef struct cell_type {
    int64_t in_gmsh;
    int in_vtk, size;
    uint16_t place[MFQ_MOST_NODES]; /* where Gmsh has each vertex of VTK */
} cell_type;

typedef MFQ_LIST(mfq_keyed) keyed_list;

typedef struct reader {
    mfq_cursor *c;
    mfq_cell_file *file;
    bool is_old;                      /* version 2 */
    mfq_scalar size;                  /* of counts and tags */
    keyed_list tags;                  /* the vertices by their tags */
    keyed_list groups;                /* the physical groups by their entities */
    mfq_numbers physical, elementary; /* of each cell */
    cell_type type;
    int64_t vertex[MFQ_MOST_NODES]; /* of the cell that was read last */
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

static void read_type(reader *r)
{
    const int64_t type = mfq_read_whole(r->c, integer);
    if (type == r->type.in_gmsh && type > 0)
        return;
    const uint8_t *found =
        type > 0 && type <= UINT8_MAX ? memchr(types, (int)type, sizeof types) : NULL;
    r->type = (cell_type){type, 1, 1, {0}};
    if (found) {
        const mfq_kind kind = (mfq_kind)(found - (const uint8_t *)types);
        r->type.in_vtk = mfq_type_of_kind(kind);
        r->type.size = mfq_size_of_kind(kind);
        mfq_places_in(kind, MFQ_AS_GMSH, r->type.place);
    } else if (type != POINT) {
        mfq_cursor_fail(r->c,
                        "the elements are of Gmsh's type %" PRId64
                        "; save complete ones, of an order up to %d",
                        type, MFQ_HIGHEST_ORDER);
    }
}

static void read_corners(reader *r)
{
    for (int i = 0; i < r->type.size; i++)
        r->vertex[i] = read_vertex(r, r->size);
}

static void add_cell(reader *r, int64_t group, int64_t entity)
{
    for (int i = 0; i < r->type.size; i++)
        mfq_cursor_push(r->c, r->file->corners, r->vertex[r->type.place[i]]);
    mfq_cursor_try(r->c, mfq_end_cell(r->file, r->type.in_vtk));
    mfq_cursor_push(r->c, r->physical, (double)group);
    mfq_cursor_push(r->c, r->elementary, (double)entity);
}

/* A cell that may bound others stands once for each of its groups, as in the old format. */
static void read_element_block(reader *r)
{
    const int64_t most_groups = 8;
    mfq_cursor *c = r->c;
    const int64_t dim = mfq_read_whole(c, integer), entity = mfq_read_whole(c, integer);
    read_type(r);
    const int64_t first = search(&r->groups, entity_key(dim, entity));
    const int64_t groups = search(&r->groups, entity_key(dim, entity) + 1) - first;
    for (int64_t left = mfq_read_count(c, r->size, 2); left > 0 && !c->status; left--) {
        mfq_read_number(c, r->size);
        read_corners(r);
        add_cell(r, groups > 0 ? r->groups.items[first].item : 0, entity);
        for (int64_t g = 1; g < mfq_min(groups, most_groups) && dim < 3; g++)
            add_cell(r, r->groups.items[first + g].item, entity);
    }
}

/* In binary, elements of one kind share a header. Returns their number. */
static int64_t read_old_elements(reader *r)
{
    mfq_cursor *c = r->c;
    skip_numbers(c, integer, !c->is_binary);
    read_type(r);
    const int64_t count = c->is_binary ? mfq_read_count(c, integer, 2) : 1;
    const int64_t tags = mfq_read_count(c, integer, 1);
    for (int64_t i = 0; i < count && !c->status; i++) {
        skip_numbers(c, integer, c->is_binary);
        const int64_t group = tags > 0 ? mfq_read_whole(c, integer) : 0;
        const int64_t entity = tags > 1 ? mfq_read_whole(c, integer) : 0;
        skip_numbers(c, integer, tags - 2);
        read_corners(r);
        add_cell(r, group, entity);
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
