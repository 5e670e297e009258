#include "io/nodes/groups.h"

#include "base/fail.h"
#include "io/vtk_types.h"
#include "mesh/meshed.h"
#include "nodes/kdtree.h"
#include "nodes/tuning.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>

enum { NEIGHBOURS = 8 };

static int compare_labels(const mfq_group_member *a, const mfq_group_member *b)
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
    const mfq_group_member *a = left, *b = right;
    const int order = compare_labels(a, b);
    return order ? order : (a->node > b->node) - (a->node < b->node);
}

bool mfq_same_group(const mfq_group_member *a, const mfq_group_member *b)
{
    return compare_labels(a, b) == 0;
}

const char *mfq_label_of(const mfq_group_member *member, char number[MFQ_NUMBER_SIZE])
{
    return member->text            ? member->text
           : isnan(member->number) ? ""
                                   : mfq_format_number(member->number, number);
}

static mfq_group_member member_of(const mfq_column *column, int64_t row, int64_t node)
{
    if (!column || (column->numbers && !column->is_label))
        return (mfq_group_member){NULL, column ? column->numbers[row] : NAN, .node = node};
    return (mfq_group_member){column->cells[row], 0, .node = node};
}

static bool divides_interior(const mfq_input_nodes *set, const mfq_column *column)
{
    mfq_group_member first = {.node = -1};
    for (int64_t i = 0; i < set->ny && column; i++) {
        const mfq_group_member own = member_of(column, set->y_row[i], i);
        if (mfq_node_table_on_boundary(set->table, set->y_row[i]))
            continue;
        if (first.node >= 0 && !mfq_same_group(&first, &own))
            return true;
        first = own;
    }
    return false;
}

/* `normals` is NULL in the domain, where any two groups meet without a crease. */
static mfq_status find_seam(int dim, const double *points, const double *normals,
                            const int64_t *rows, const mfq_group_members *list, int64_t *seam_row)
{
    mfq_kdtree *tree = NULL;
    mfq_group_member *members = list->items;
    const mfq_status status = mfq_kdtree_create(dim, list->count, points, &tree);
    for (int64_t i = 0; i < list->count && !status; i++) {
        int64_t near[NEIGHBOURS];
        double distance2[NEIGHBOURS];
        const int count = mfq_kdtree_nearest(
            tree, points + i * dim, dim == 2 ? NEIGHBOURS / 2 : NEIGHBOURS, near, distance2);
        for (int k = 0; k < count; k++)
            if (!mfq_same_group(members + i, members + near[k]) &&
                (!normals ||
                 mfq_dot(dim, normals + i * dim, normals + near[k] * dim) > parallel_cosine))
                members[i].is_at_seam = true;
        if (members[i].is_at_seam && *seam_row < 0)
            *seam_row = rows[i];
    }
    mfq_kdtree_destroy(tree);
    return status;
}

static void sort_members(mfq_group_members *members)
{
    if (members->count > 0)
        qsort(members->items, (size_t)members->count, sizeof(mfq_group_member), compare_members);
}

static mfq_status no_memory(void)
{
    return mfq_out_of_memory("grouping the nodes");
}

static mfq_status by_column(const mfq_input_nodes *set, const mfq_column *column, bool on_boundary,
                            mfq_grouping *groups)
{
    const int64_t *rows = on_boundary ? set->z_row : set->y_row;
    mfq_group_members *list = on_boundary ? &groups->boundary : &groups->domain;
    for (int64_t i = 0; i < (on_boundary ? set->nz : set->ny); i++)
        if (!mfq_list_push(*list, member_of(column, rows[i], i)))
            return no_memory();
    if (!column)
        return MFQ_OK;
    const mfq_status status = find_seam(
        set->table->dim, on_boundary ? set->nodes->z : set->nodes->y,
        on_boundary ? set->nodes->normals : NULL, rows, list, groups->seam_row + on_boundary);
    sort_members(list);
    return status;
}

/* The elements of one dimension in their order, with their labels. */
static bool label_elements(const mfq_mesh_file *file, mfq_tags tags, int dim,
                           mfq_group_members *elements)
{
    const char *text = tags.data ? tags.data->text.items : NULL;
    mfq_group_member last = {.number = NAN};
    for (int64_t element = 0; element < file->types.count;
         element++, text += text ? strlen(text) + 1 : 0) {
        if (mfq_element_dim(file, element) != dim)
            continue;
        const double number = tags.data && !text ? tags.data->numbers.items[element] : NAN;
        const char *name = text || !tags.are_markers ? text
                           : number == last.number   ? last.text
                                                     : mfq_name_of_marker(file, number, dim);
        last = (mfq_group_member){name, number, .node = element, .element = element};
        if (!mfq_list_push(*elements, last))
            return false;
    }
    return true;
}

typedef struct marked_face {
    uint64_t name; /* of its nodes, whatever their order */
    mfq_group_member *element;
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

/* Polygons are cut here as they are in the elements that they bound. */
static mfq_status list_marked_faces(const mfq_input_nodes *set, mfq_group_member *element,
                                    marked_faces *faces)
{
    const mfq_mesh_file *file = &set->table->mesh;
    const mfq_meshed *meshed = set->nodes->mesh;
    mfq_split_mesh list = {0};
    mfq_status status = mfq_split_elements(
        file, set->table->dim, (mfq_element_choice){.dim = meshed->boundary.complex.dim}, &list);
    for (int64_t i = 0, start = 0; i < list.element.count && !status;
         start += list.sizes.items[i++]) {
        while (element->node != list.element.items[i])
            element++;
        const int corners =
            (int)mfq_corners_of_type(file->types.items[element->node], list.sizes.items[i]);
        int32_t node[4];
        for (int c = 0; c < corners; c++)
            node[c] = meshed->complex.node_of[list.vertex.items[list.corners.items[start + c]]];
        if (!mfq_list_push(*faces, (marked_face){name_of(corners, node), element}))
            status = no_memory();
    }
    mfq_split_mesh_free(&list);
    if (faces->count > 0)
        qsort(faces->items, (size_t)faces->count, sizeof *faces->items, compare_names);
    return status;
}

/* The first of those that have the name of a face of the skin, or NULL. */
static const marked_face *find_marked(const mfq_skin *skin, int32_t face, const marked_faces *faces)
{
    const int corners = mfq_type_of_face(skin, face)->figure->corners;
    int32_t node[4];
    for (int c = 0; c < corners; c++)
        node[c] = skin->slots.items[skin->faces.items[face].first + c].node;
    const marked_face key = {.name = name_of(corners, node)};
    const marked_face *own = faces->count == 0 ? NULL
                                               : bsearch(&key, faces->items, (size_t)faces->count,
                                                         sizeof key, compare_names);
    while (own && own > faces->items && own[-1].name == key.name)
        own--;
    return own;
}

/* A subface stands once in each group of its face. One without a marker has no label. */
static bool label_subfaces(const mfq_meshed *meshed, const marked_faces *faces,
                           mfq_group_members *subfaces)
{
    for (int64_t p = 0; p < meshed->skin.surface.subfaces.count; p++) {
        const marked_face *own = find_marked(&meshed->skin,
                                             meshed->skin.surface.subfaces.items[p].face, faces),
                          *face = own;
        const int64_t first = subfaces->count;
        do {
            mfq_group_member subface =
                face ? *face->element : (mfq_group_member){.number = NAN, .element = -1};
            subface.node = p;
            bool is_new = meshed->boundary.entry_of[4 * p] >= 0;
            for (int64_t i = first; i < subfaces->count; i++)
                is_new &= !mfq_same_group(&subface, subfaces->items + i);
            if (is_new && !mfq_list_push(*subfaces, subface))
                return false;
            if (face)
                face->element->is_on_skin = true;
        } while (face && ++face < faces->items + faces->count && face->name == own->name);
    }
    return true;
}

/* The file's faces that are not on the skin are interfaces, if they are in any group. */
static mfq_status match_faces(const mfq_input_nodes *set, mfq_tags tags, mfq_grouping *groups,
                              bool *has_faces)
{
    const mfq_meshed *meshed = set->nodes->mesh;
    mfq_group_members *elements = &groups->interfaces;
    marked_faces faces = {0};
    mfq_status status =
        label_elements(&set->table->mesh, tags, meshed->boundary.complex.dim, elements)
            ? list_marked_faces(set, elements->items, &faces)
            : no_memory();
    if (!status && !label_subfaces(meshed, &faces, &groups->subfaces))
        status = no_memory();
    mfq_free(faces.items);
    int64_t count = 0;
    for (const mfq_group_member *m = elements->items; m && m < elements->items + elements->count;
         m++)
        if (!m->is_on_skin && mfq_is_solid(meshed) && (m->text || islessgreater(m->number, 0)))
            elements->items[count++] = *m;
    *has_faces = elements->count > 0;
    elements->count = count;
    sort_members(elements);
    return status;
}

/* One region is worth a line only if it has a name. */
static mfq_status by_elements(const mfq_input_nodes *set, mfq_tags tags, bool has_faces,
                              mfq_grouping *groups)
{
    mfq_group_members *regions = &groups->regions;
    if (set->ny > 0 && !label_elements(&set->table->mesh, tags, set->table->mesh.dim, regions))
        return no_memory();
    sort_members(regions);
    const bool is_one =
        regions->count == 0 || mfq_same_group(regions->items, regions->items + regions->count - 1);
    if (is_one && regions->count > 0 && !regions->items->text)
        regions->count = 0;
    groups->has_own_boundaries = !has_faces && !is_one;
    if (regions->count == 0 && !has_faces)
        return mfq_fail(MFQ_FILE_ERROR, "the mesh has no cells on its boundary that could carry "
                                        "markers; save those too, in Gmsh as physical groups");
    groups->subfaces.count *= !groups->has_own_boundaries;
    return MFQ_OK;
}

mfq_status mfq_group_nodes(const mfq_input_nodes *set, mfq_tags tags, bool has_subfaces,
                           mfq_grouping *groups)
{
    bool has_faces = false;
    mfq_status status =
        tags.data || has_subfaces ? match_faces(set, tags, groups, &has_faces) : MFQ_OK;
    if (!status && divides_interior(set, tags.column))
        status = by_column(set, tags.column, false, groups);
    if (!status)
        status = tags.data ? by_elements(set, tags, has_faces, groups)
                           : by_column(set, tags.column, true, groups);
    sort_members(&groups->subfaces);
    return status;
}

void mfq_grouping_free(mfq_grouping *groups)
{
    MFQ_FREE_ALL(groups->domain.items, groups->boundary.items, groups->subfaces.items,
                 groups->regions.items, groups->interfaces.items);
}

static const mfq_data *element_data_named(const mfq_mesh_file *file, const char *name)
{
    for (int64_t i = 0; i < file->data.count && file->dim > 0; i++) {
        const mfq_data *data = file->data.items + i;
        if (data->is_on_elements && data->components == 1 && strcasecmp(data->name, name) == 0)
            return data;
    }
    return NULL;
}

/* The markers have other names in the files of meshio, and in Gmsh's own VTK files. */
static const mfq_data *find_markers(const mfq_mesh_file *file)
{
    static const char *const names[] = {MFQ_MARKER, "gmsh:physical", "su2:tag", "CellEntityIds",
                                        "gmsh:geometrical"};
    const mfq_data *data = NULL;
    for (size_t i = 0; i < sizeof names / sizeof *names && !data; i++)
        data = element_data_named(file, names[i]);
    return data;
}

mfq_status mfq_find_tags(const mfq_node_table *nodes, const char *name, bool for_elements,
                         mfq_tags *tags)
{
    *tags = (mfq_tags){0};
    if (!name)
        return MFQ_OK;
    const int column = mfq_table_find(&nodes->table, name);
    const mfq_data *markers = find_markers(&nodes->mesh);
    if (column >= 0 && !for_elements)
        tags->column = nodes->table.columns + column;
    else
        tags->data =
            strcasecmp(name, MFQ_MARKER) == 0 ? markers : element_data_named(&nodes->mesh, name);
    tags->are_markers = tags->data == markers;
    if (tags->column || tags->data)
        return MFQ_OK;
    if (column >= 0)
        return mfq_fail(MFQ_FILE_ERROR,
                        "--by names \"%.60s\", which is given at the vertices, and so does not "
                        "divide the cells",
                        name);
    return mfq_fail(MFQ_FILE_ERROR, "--by names \"%.60s\", but there is no such column%s", name,
                    mfq_node_table_has_elements(nodes)
                        ? " or data on the cells; for the boundary's markers, use --by " MFQ_MARKER
                        : "");
}
