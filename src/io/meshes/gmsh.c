#include "io/meshes/gmsh.h"

#include "base/sort.h"
#include "geometry/lattice.h"
#include "io/meshes/gmsh_views.h"
#include "io/meshes/pieces.h"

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
typedef struct element_type {
    int64_t in_gmsh;
    int in_vtk, size;
    uint16_t place[MFQ_MOST_NODES]; /* where Gmsh has each vertex of VTK */
} element_type;

typedef MFQ_LIST(mfq_keyed) keyed_list;

typedef struct mfq_gmsh {
    mfq_cursor *c, cursor;
    mfq_mesh_file *file, mesh;
    mfq_gmsh_views views;
    keyed_list elements; /* by their elements' tags */
    keyed_list ghosts;   /* the entities that hold copies of another partition's elements */
    bool is_old;         /* version 2 */
    mfq_scalar size;     /* of counts and tags */
    keyed_list tags;     /* the vertices by their tags */
    keyed_list groups;   /* the physical groups by their entities */
    mfq_numbers physical, elementary; /* of each element */
    element_type type;
    int64_t vertex[MFQ_MOST_NODES]; /* of the element that was read last */
} reader;

/* Of the items that have the key. Returns how many. */
static int64_t find_all(const keyed_list *list, uint64_t key, int64_t *first)
{
    const bool is_in_order = key > 0 && key <= (uint64_t)list->count &&
                             list->items[key - 1].key == key &&
                             (key == 1 || list->items[key - 2].key != key);
    int64_t end = *first =
        is_in_order ? (int64_t)key - 1 : mfq_first_with_key(list->count, list->items, key);
    while (end < list->count && list->items[end].key == key)
        end++;
    return end - *first;
}

static int64_t read_vertex(reader *r, mfq_scalar type)
{
    const int64_t tag = mfq_read_whole(r->c, type);
    int64_t place = 0;
    if (find_all(&r->tags, (uint64_t)tag, &place) > 0)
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
    skip_numbers(c, r->size, are_partitioned);
    for (int64_t left = are_partitioned ? mfq_read_count(c, r->size, 2) : 0; left > 0; left--) {
        const mfq_keyed ghost = {(uint32_t)mfq_read_whole(c, integer), 0};
        mfq_cursor_push(c, r->ghosts, ghost);
        mfq_read_number(c, integer);
    }
    int64_t count[4];
    for (int dim = 0; dim < 4; dim++)
        count[dim] = mfq_read_count(c, r->size, 5);
    for (int dim = 0; dim < 4; dim++)
        for (int64_t i = 0; i < count[dim] && !c->status; i++) {
            const uint64_t key = entity_key(dim, mfq_read_whole(c, integer));
            /* A cut between partitions inherits the groups of what it cuts. */
            const bool is_cut = are_partitioned && mfq_read_whole(c, integer) != dim;
            skip_numbers(c, integer, are_partitioned);
            skip_numbers(c, integer, are_partitioned ? mfq_read_count(c, r->size, 1) : 0);
            skip_numbers(c, real, dim > 0 ? 6 : 3);
            for (int64_t left = mfq_read_count(c, r->size, 1); left > 0 && !c->status; left--) {
                const int64_t group = mfq_read_whole(c, integer);
                if (!is_cut)
                    mfq_cursor_push(c, r->groups, (mfq_keyed){key, group < 0 ? -group : group});
            }
            skip_numbers(c, integer, dim > 0 ? mfq_read_count(c, r->size, 1) : 0);
        }
    const int top = count[3] > 0 ? 3 : count[2] > 0 ? 2 : 1;
    for (int64_t i = 0; i < r->ghosts.count; i++)
        r->ghosts.items[i].key = entity_key(top, (int64_t)r->ghosts.items[i].key);
    mfq_cursor_try(c, mfq_sort(r->ghosts.count, r->ghosts.items));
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

/* VTK's prisms of the first two orders run the other way round. */
static void turn_prism(element_type *type)
{
    static const uint8_t mirror[] = {0, 2, 1, 3, 5, 4, 8, 7, 6, 11, 10, 9, 12, 14, 13, 17, 16, 15};
    const element_type given = *type;
    for (int i = 0; i < type->size; i++)
        type->place[i] = given.place[mirror[i]];
}

static void read_type(reader *r)
{
    const int64_t type = mfq_read_whole(r->c, integer);
    if (type == r->type.in_gmsh && type > 0)
        return;
    const uint8_t *found =
        type > 0 && type <= UINT8_MAX ? memchr(types, (int)type, sizeof types) : NULL;
    r->type = (element_type){type, 1, 1, {0}};
    if (found) {
        const mfq_kind kind = (mfq_kind)(found - (const uint8_t *)types);
        r->type.in_vtk = mfq_type_of_kind(kind);
        r->type.size = mfq_size_of_kind(kind);
        mfq_places_in(kind, MFQ_AS_GMSH, r->type.place);
        if (mfq_figure_name_of(kind) == MFQ_PRISM && mfq_order_of(kind) <= 2)
            turn_prism(&r->type);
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

static void add_element(reader *r, int64_t tag, int64_t group, int64_t entity)
{
    mfq_cursor_push(r->c, r->elements, (mfq_keyed){(uint64_t)tag, r->file->types.count});
    for (int i = 0; i < r->type.size; i++)
        mfq_cursor_push(r->c, r->file->corners, r->vertex[r->type.place[i]]);
    mfq_cursor_try(r->c, mfq_end_element(r->file, r->type.in_vtk));
    mfq_cursor_push(r->c, r->physical, (double)group);
    mfq_cursor_push(r->c, r->elementary, (double)entity);
}

/* An element stands once for each of its groups, as in the old format. */
static void read_element_block(reader *r)
{
    const int64_t most_groups = 8;
    mfq_cursor *c = r->c;
    const int64_t dim = mfq_read_whole(c, integer), entity = mfq_read_whole(c, integer);
    read_type(r);
    int64_t first = 0;
    const bool are_ghosts = find_all(&r->ghosts, entity_key(dim, entity), &first) > 0;
    const int64_t groups = find_all(&r->groups, entity_key(dim, entity), &first);
    for (int64_t left = mfq_read_count(c, r->size, 2); left > 0 && !c->status; left--) {
        const int64_t tag = mfq_read_whole(c, r->size);
        read_corners(r);
        for (int64_t g = 0; g < mfq_max(1, mfq_min(groups, most_groups)) && !are_ghosts; g++)
            add_element(r, tag, groups > 0 ? r->groups.items[first + g].item : 0, entity);
    }
}

/* In binary, elements of one kind share a header. Returns their number. */
static int64_t read_old_elements(reader *r)
{
    mfq_cursor *c = r->c;
    int64_t tag = c->is_binary ? 0 : mfq_read_whole(c, integer);
    read_type(r);
    const int64_t count = c->is_binary ? mfq_read_count(c, integer, 2) : 1;
    const int64_t tags = mfq_read_count(c, integer, 1);
    for (int64_t i = 0; i < count && !c->status; i++) {
        tag = c->is_binary ? mfq_read_whole(c, integer) : tag;
        const int64_t group = tags > 0 ? mfq_read_whole(c, integer) : 0;
        const int64_t entity = tags > 1 ? mfq_read_whole(c, integer) : 0;
        skip_numbers(c, integer, tags - 2);
        read_corners(r);
        add_element(r, tag, group, entity);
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

/* Data are read when their step is asked for. */
static void pass_over(reader *r, const char *name, const char *end)
{
    mfq_cursor *c = r->c;
    if (strcmp(name, "NodeData") == 0 || strcmp(name, "ElementData") == 0)
        mfq_read_gmsh_header(c, *name == 'E', &r->views);
    const size_t length = strlen(end);
    while (c->at < c->end && strncmp(c->at, end, length) != 0) {
        const char *next = memchr(c->at + 1, '$', (size_t)(c->end - c->at - 1));
        c->at = next ? next : c->end;
    }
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
    else
        pass_over(r, name, end);
    mfq_expect_word(c, end);
}

/* Without physical groups, the entities are the markers. */
static void keep_markers(reader *r)
{
    mfq_numbers *chosen = &r->elementary;
    for (int64_t element = 0; element < r->physical.count; element++)
        chosen = r->physical.items[element] != 0 ? &r->physical : chosen;
    if (chosen == &r->elementary && r->file->names.count > 0) {
        r->file->note =
            "the file names physical groups, but no element is in one, as with "
            "Mesh.SaveAll in Gmsh's format 2.2; so the markers are the entities' numbers";
        while (r->file->names.count > 0)
            mfq_free(r->file->names.items[--r->file->names.count].name);
    }
    mfq_data *markers = NULL;
    mfq_cursor_try(r->c, mfq_data_named(r->file, MFQ_MARKER, true, 1, &markers));
    if (!r->c->status) {
        markers->numbers = *chosen;
        chosen->items = NULL;
    }
}

mfq_status mfq_open_gmsh(const mfq_bytes *bytes, mfq_gmsh **out)
{
    reader *r = *out = mfq_calloc(1, sizeof *r);
    if (!r)
        return mfq_out_of_memory("reading the mesh");
    r->cursor = mfq_cursor_on(bytes->data, bytes->size);
    r->c = &r->cursor;
    r->file = &r->mesh;
    while (*mfq_read_word(r->c))
        read_section(r);
    keep_markers(r);
    if (r->views.sections.count > 0)
        mfq_cursor_try(r->c, mfq_sort(r->elements.count, r->elements.items));
    int64_t distinct = 0;
    for (int64_t i = 0; i < r->elements.count; i++)
        distinct += (i == 0 || r->elements.items[i].key != r->elements.items[i - 1].key) &&
                    mfq_element_dim(r->file, r->elements.items[i].item) == r->file->dim;
    mfq_cursor_try(r->c, mfq_find_gmsh_steps(r->tags.count, distinct, &r->views));
    return r->c->status;
}

void mfq_close_gmsh(mfq_gmsh *gmsh)
{
    if (!gmsh)
        return;
    mfq_mesh_file_free(&gmsh->mesh);
    MFQ_FREE_ALL(gmsh->tags.items, gmsh->elements.items, gmsh->ghosts.items, gmsh->groups.items,
                 gmsh->physical.items, gmsh->elementary.items, gmsh->views.sections.items,
                 gmsh->views.times.items, gmsh);
}

int64_t mfq_times_of_gmsh(const mfq_gmsh *gmsh, const double **times)
{
    *times = gmsh->views.times.items;
    return gmsh->views.times.count;
}

/* What has no value is empty. The values of elements that were not saved are passed over. */
static void read_values(reader *r, const mfq_gmsh_section *s, const char *name, mfq_mesh_file *file)
{
    mfq_cursor *c = r->c;
    mfq_data *data = NULL;
    c->at = s->values;
    mfq_cursor_try(c, mfq_data_named(file, name, s->is_on_elements, s->components, &data));
    while (!c->status && data->numbers.count < s->components * mfq_tuples_of(file, data))
        mfq_cursor_push(c, data->numbers, NAN);
    for (int64_t i = 0; i < s->count && !c->status; i++) {
        int64_t first = s->is_on_elements ? 0 : read_vertex(r, integer);
        const int64_t copies =
            s->is_on_elements ? find_all(&r->elements, (uint64_t)mfq_read_whole(c, integer), &first)
                              : 1;
        for (int64_t k = 0; k < s->components && !c->status; k++) {
            const double value = mfq_read_number(c, real);
            for (int64_t j = first; j < first + copies; j++)
                data->numbers
                    .items[(s->is_on_elements ? r->elements.items[j].item : j) * s->components +
                           k] = value;
        }
    }
    mfq_expect_word(c, s->is_on_elements ? "$EndElementData" : "$EndNodeData");
}

mfq_status mfq_read_gmsh_step(mfq_gmsh *gmsh, int64_t step, mfq_mesh_file *file)
{
    if (step == MFQ_ALL_STEPS || gmsh->views.times.count <= 1) { /* no other step will be read */
        *file = gmsh->mesh;
        gmsh->mesh = (mfq_mesh_file){0};
    } else {
        mfq_cursor_try(gmsh->c, mfq_append_mesh_file(file, &gmsh->mesh));
    }
    for (int64_t i = 0; i < gmsh->views.sections.count; i++) {
        const mfq_gmsh_section *s = gmsh->views.sections.items + i;
        char name[MFQ_WORD_SIZE + MFQ_WORD_SIZE / 8];
        if (step != MFQ_ALL_STEPS && s->step >= 0 && s->step != step)
            continue;
        const int length = snprintf(name, sizeof name, "%s", s->name);
        if (step == MFQ_ALL_STEPS && s->frame > 0)
            snprintf(name + length, MFQ_WORD_SIZE / 8, "_%" PRId64, s->frame);
        read_values(gmsh, s, name, file);
    }
    return gmsh->c->status ? gmsh->c->status : mfq_check_mesh_file(file);
}
