#include "io/meshes/gmsh.h"

#include "geometry/lattice.h"
#include "io/meshes/pieces.h"
#include "io/vtk_types.h"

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

typedef struct reader {
    mfq_cursor *c;
    mfq_mesh_file *file;
    mfq_gmsh_views *views;
    mfq_tag_list ghosts; /* the entities that hold copies of another partition's elements */
    bool is_old;         /* version 2 */
    mfq_scalar size;     /* of counts and tags */
    mfq_tag_list groups; /* the physical groups by their entities */
    mfq_numbers physical, elementary; /* of each element */
    element_type type;
    int64_t vertex[MFQ_MOST_NODES]; /* of the element that was read last */
} reader;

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
    const bool is_binary = mfq_read_count(c, MFQ_AS_WORD, 0);
    r->size = r->is_old ? integer : (mfq_scalar){'u', 8};
    if (mfq_read_count(c, MFQ_AS_WORD, 0) == 4)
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
    for (int64_t left = mfq_read_count(c, MFQ_AS_WORD, 3); left > 0 && !c->status; left--) {
        const int64_t dim = mfq_read_whole(c, MFQ_AS_WORD), marker = mfq_read_whole(c, MFQ_AS_WORD);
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
    const mfq_keyed tag = {(uint64_t)mfq_read_whole(r->c, r->size), r->views->nodes.count};
    mfq_cursor_push(r->c, r->views->nodes, tag);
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
        r->is_old ? mfq_read_count(r->c, MFQ_AS_WORD, 4) : mfq_read_count(r->c, r->size, 4);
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
    const mfq_tag_list *tags = &r->views->nodes;
    mfq_cursor_try(r->c, mfq_sort(tags->count, tags->items));
    for (int64_t i = 1; i < tags->count && !r->c->status; i++)
        if (tags->items[i].key == tags->items[i - 1].key)
            mfq_cursor_fail(r->c, "two nodes have the tag %" PRIu64 "; export the file again",
                            tags->items[i].key);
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
        r->vertex[i] = mfq_read_gmsh_node(r->c, r->size, r->views);
}

static void add_element(reader *r, int64_t tag, int64_t group, int64_t entity)
{
    mfq_cursor_push(r->c, r->views->elements, (mfq_keyed){(uint64_t)tag, r->file->types.count});
    if (!mfq_cursor_need(r->c, mfq_list_reserve(r->file->corners, r->type.size)))
        return;
    for (int i = 0; i < r->type.size; i++)
        r->file->corners.items[r->file->corners.count++] = r->vertex[r->type.place[i]];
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
    const bool are_ghosts = mfq_find_tag(&r->ghosts, entity_key(dim, entity), &first) > 0;
    const int64_t groups = mfq_find_tag(&r->groups, entity_key(dim, entity), &first);
    for (int64_t left = mfq_read_count(c, r->size, 2); left > 0 && !c->status; left--) {
        const int64_t tag = mfq_read_whole(c, r->size);
        read_corners(r);
        for (int64_t g = 0; g < mfq_max(1, mfq_min(groups, most_groups)) && !are_ghosts; g++)
            // NOLINTNEXTLINE(clang-analyzer-core.NullDereference): groups that were found are there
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
        mfq_read_gmsh_header(c, *name == 'E', r->views);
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

mfq_status mfq_open_gmsh(const mfq_bytes *bytes, mfq_gmsh *gmsh)
{
    gmsh->cursor = mfq_cursor_on(bytes->items, bytes->count);
    reader r = {&gmsh->cursor, &gmsh->mesh, .views = &gmsh->views};
    while (*mfq_read_word(r.c))
        read_section(&r);
    keep_markers(&r);
    MFQ_FREE_ALL(r.ghosts.items, r.groups.items, r.physical.items, r.elementary.items);
    return r.c->status ? r.c->status : mfq_find_gmsh_steps(r.file, r.views);
}

mfq_status mfq_read_gmsh_step(mfq_gmsh *gmsh, int64_t step, mfq_mesh_file *file)
{
    mfq_cursor *c = &gmsh->cursor;
    if (step == MFQ_ALL_STEPS || gmsh->views.times.count <= 1) { /* no other step will be read */
        *file = gmsh->mesh;
        gmsh->mesh = (mfq_mesh_file){0};
    } else {
        mfq_cursor_try(c, mfq_append_mesh_file(file, &gmsh->mesh));
    }
    mfq_read_gmsh_data(c, &gmsh->views, step, file);
    return c->status ? c->status : mfq_check_mesh_file(file);
}

void mfq_gmsh_free(mfq_gmsh *gmsh)
{
    const mfq_gmsh_views *views = &gmsh->views;
    mfq_mesh_file_free(&gmsh->mesh);
    MFQ_FREE_ALL(views->nodes.items, views->elements.items, views->sections.items,
                 views->times.items);
}
