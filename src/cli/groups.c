#include "cli/groups.h"

#include "base/fail.h"
#include "mesh/meshed.h"
#include "nodes/kdtree.h"
#include "nodes/tuning.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>

enum { NEIGHBOURS = 8 };

static int compare_labels(const cli_member *a, const cli_member *b)
{
    if (a->text && b->text)
        return strcmp(a->text, b->text);
    if (a->text || b->text)
        return a->text ? -1 : 1;
    if (isnan(a->number) || isnan(b->number))
        return isnan(a->number) - isnan(b->number);
    return (a->number > b->number) - (a->number < b->number);
}

static int compare_members(const void *left, const void *right)
{
    const cli_member *a = left, *b = right;
    const int order = compare_labels(a, b);
    return order ? order : (a->node > b->node) - (a->node < b->node);
}

bool cli_same_group(const cli_member *a, const cli_member *b)
{
    return compare_labels(a, b) == 0;
}

const char *cli_label_of(const cli_member *member, char number[MFQ_NUMBER_SIZE])
{
    return member->text            ? member->text
           : isnan(member->number) ? ""
                                   : mfq_format_number(member->number, number);
}

static cli_member member_of(const mfq_column *column, int64_t row, int64_t node)
{
    if (!column || (column->numbers && !column->is_label))
        return (cli_member){NULL, column ? column->numbers[row] : NAN, node, 1, false, -1};
    return (cli_member){column->cells[row], 0, node, 1, false, -1};
}

static bool divides_interior(const cli_node_set *set, const mfq_column *column)
{
    cli_member first = {.node = -1};
    for (int64_t i = 0; i < set->ny && column; i++) {
        const cli_member own = member_of(column, set->y_row[i], i);
        if (mfq_node_table_on_boundary(set->table, set->y_row[i]))
            continue;
        if (first.node >= 0 && !cli_same_group(&first, &own))
            return true;
        first = own;
    }
    return false;
}

/* `normals` is NULL in the domain, where any two groups meet without a crease. */
static mfq_status find_seam(int dim, const double *points, const double *normals,
                            const int64_t *rows, cli_groups *groups)
{
    mfq_kdtree *tree = NULL;
    cli_member *members = groups->members.items;
    const mfq_status status = mfq_kdtree_create(dim, groups->members.count, points, &tree);
    for (int64_t i = 0; i < groups->members.count && !status; i++) {
        int64_t near[NEIGHBOURS];
        double distance2[NEIGHBOURS];
        const int count = mfq_kdtree_nearest(
            tree, points + i * dim, dim == 2 ? NEIGHBOURS / 2 : NEIGHBOURS, near, distance2);
        for (int k = 0; k < count; k++)
            if (!cli_same_group(members + i, members + near[k]) &&
                (!normals ||
                 mfq_dot(dim, normals + i * dim, normals + near[k] * dim) > parallel_cosine))
                members[i].is_at_seam = true;
        if (members[i].is_at_seam && groups->seam_row < 0)
            groups->seam_row = rows[i];
    }
    mfq_kdtree_destroy(tree);
    return status;
}

static mfq_status by_column(const cli_node_set *set, const mfq_column *column, bool on_boundary,
                            cli_groups *groups)
{
    const int64_t *rows = on_boundary ? set->z_row : set->y_row;
    for (int64_t i = 0; i < (on_boundary ? set->nz : set->ny); i++)
        if (!mfq_list_push(groups->members, member_of(column, rows[i], i)))
            return mfq_out_of_memory("grouping the nodes");
    if (!column)
        return MFQ_OK;
    return on_boundary ? find_seam(set->table->dim, mfq_nodes_z(set->nodes),
                                   mfq_nodes_normals(set->nodes), rows, groups)
                       : find_seam(set->table->dim, mfq_nodes_y(set->nodes), NULL, rows, groups);
}

typedef struct marked_face {
    uint64_t name; /* of its nodes, whatever their order */
    cli_member label;
} marked_face;

typedef MFQ_LIST(marked_face) marked_faces;

static int compare_names(const void *left, const void *right)
{
    const marked_face *a = left, *b = right;
    return (a->name > b->name) - (a->name < b->name);
}

/* The corners come first among a face's nodes, and a collapsed face has one twice in a row. */
static uint64_t name_of(int corners, const int32_t *node)
{
    uint64_t name = 0;
    for (int c = 0; c < corners; c++)
        name += node[c] != node[(c + 1) % corners] ? mfq_hash_of_node(node[c]) : 0;
    return name;
}

static bool list_marked_faces(const mfq_cell_file *file, const mfq_meshed *meshed,
                              const mfq_data *markers, marked_faces *faces)
{
    const int dim = meshed->boundary.complex.dim;
    const char *text = markers->text.items;
    for (int64_t cell = 0; cell < file->types.count; cell++, text += text ? strlen(text) + 1 : 0) {
        if (mfq_cell_dim(file, cell) != dim)
            continue;
        const int corners = mfq_figure_of(mfq_kind_of_cell(file, cell))->corners;
        int32_t node[4];
        for (int c = 0; c < corners; c++)
            node[c] = meshed->import.node_of[file->corners.items[mfq_cell_start(file, cell) + c]];
        cli_member label = {.text = text, .number = text ? 0 : markers->numbers.items[cell]};
        for (int64_t i = 0; i < file->names.count && !text; i++)
            if (file->names.items[i].marker == label.number && file->names.items[i].dim == dim)
                label.text = file->names.items[i].name;
        if (!mfq_list_push(*faces, (marked_face){name_of(corners, node), label}))
            return false;
    }
    return true;
}

/* The first of those that have the name of a face of the skin, or NULL. */
static const marked_face *find_marked(const mfq_skin *skin, int32_t face, const marked_faces *faces)
{
    const int corners = mfq_element_of_face(skin, face)->figure->corners;
    int32_t node[4];
    for (int c = 0; c < corners; c++)
        node[c] = skin->slots.items[skin->faces.items[face].first + c].node;
    const marked_face key = {.name = name_of(corners, node)};
    const marked_face *own =
        bsearch(&key, faces->items, (size_t)faces->count, sizeof key, compare_names);
    while (own && own > faces->items && own[-1].name == key.name)
        own--;
    return own;
}

/* A node's v is shared as the areas of its plates are. A plate without a marker has no label. */
static bool add_plate(const mfq_meshed *meshed, int64_t index, const marked_faces *faces,
                      double *area, cli_groups *groups)
{
    const mfq_plate *plate = meshed->skin.plating.plates.items + index;
    const int32_t *node = meshed->boundary.entry_of + 4 * index;
    const marked_face *own = find_marked(&meshed->skin, plate->face, faces);
    for (int c = 0; c < plate->corners && *node >= 0; c++) {
        area[node[c]] += plate->area / plate->corners;
        const marked_face *face = own;
        do {
            cli_member member = face ? face->label : (cli_member){.number = NAN};
            member.node = node[c];
            member.beside = node[(c + 1) % plate->corners];
            member.share = plate->area / plate->corners;
            if (!mfq_list_push(groups->members, member))
                return false;
        } while (face && ++face < faces->items + faces->count && face->name == own->name);
    }
    return true;
}

static void sort_members(cli_groups *groups)
{
    if (groups->members.count > 0)
        qsort(groups->members.items, (size_t)groups->members.count, sizeof(cli_member),
              compare_members);
}

static void merge_shares(const cli_node_set *set, const double *area, cli_groups *groups)
{
    cli_member *members = groups->members.items;
    int64_t count = 0;
    sort_members(groups);
    for (int64_t i = 0; i < groups->members.count; i++)
        if (count > 0 && compare_members(members + count - 1, members + i) == 0)
            members[count - 1].share += members[i].share;
        else
            members[count++] = members[i];
    groups->members.count = count;
    for (int64_t i = 0; i < count; i++) {
        members[i].share = fmin(1, members[i].share / area[members[i].node]);
        members[i].is_at_seam = members[i].share < 1 - same_place;
        if (members[i].is_at_seam)
            groups->seam_row = set->z_row[members[i].node];
    }
}

static mfq_status by_markers(const cli_node_set *set, const mfq_data *markers, cli_groups *groups)
{
    const mfq_meshed *meshed = set->nodes->mesh;
    marked_faces faces = {0};
    double *area = mfq_calloc(set->nz, sizeof *area);
    bool fits = area && list_marked_faces(&set->table->mesh, meshed, markers, &faces);
    if (fits && faces.count > 0)
        qsort(faces.items, (size_t)faces.count, sizeof *faces.items, compare_names);
    for (int64_t p = 0; p < meshed->skin.plating.plates.count && fits && faces.count > 0; p++)
        fits = add_plate(meshed, p, &faces, area, groups);
    if (fits)
        merge_shares(set, area, groups);
    MFQ_FREE_ALL(faces.items, area);
    if (fits && faces.count == 0)
        return mfq_fail(MFQ_FILE_ERROR, "the mesh has no cells on its boundary that could carry "
                                        "markers; save those too, in Gmsh as physical groups");
    return fits ? MFQ_OK : mfq_out_of_memory("grouping the nodes");
}

static const mfq_data *cell_data_named(const mfq_cell_file *file, const char *name)
{
    for (int64_t i = 0; i < file->data.count; i++) {
        const mfq_data *data = file->data.items + i;
        if (data->is_on_cells && data->components == 1 && strcasecmp(data->name, name) == 0)
            return data;
    }
    return NULL;
}

/* The markers have other names in the files of meshio, and in Gmsh's own VTK files. */
static const mfq_data *find_markers(const mfq_cell_file *file, const char *name)
{
    static const char *const others[] = {"gmsh:physical", "su2:tag", "CellEntityIds",
                                         "gmsh:geometrical"};
    const mfq_data *data = cell_data_named(file, name);
    for (size_t i = 0; i < sizeof others / sizeof *others && strcasecmp(name, MFQ_MARKER) == 0; i++)
        data = data ? data : cell_data_named(file, others[i]);
    return data;
}

mfq_status cli_group_nodes(const cli_node_set *set, const char *name, cli_groups *domain,
                           cli_groups *boundary)
{
    const mfq_table *table = &set->table->table;
    const int index = name ? mfq_table_find(table, name) : -1;
    const mfq_column *column = index < 0 ? NULL : table->columns + index;
    const bool is_mesh = set->nodes->mesh;
    const mfq_data *markers =
        name && !column && is_mesh ? find_markers(&set->table->mesh, name) : NULL;
    if (name && !column && !markers)
        return mfq_fail(
            MFQ_FILE_ERROR, "--by names \"%.60s\", but there is no such column%s", name,
            is_mesh ? " or data on the cells; for the boundary's markers, use --by " MFQ_MARKER
                    : "");
    domain->seam_row = boundary->seam_row = -1;
    mfq_status status =
        by_column(set, divides_interior(set, column) ? column : NULL, false, domain);
    if (!status)
        status =
            markers ? by_markers(set, markers, boundary) : by_column(set, column, true, boundary);
    if (column) {
        sort_members(domain);
        sort_members(boundary);
    }
    return status;
}
