#include "io/nodes/from_mesh.h"

#include "base/fail.h"
#include "mesh/mesh_shape.h"
#include "mesh/part.h"

#include <string.h>

void mfq_mean_normals(const mfq_input_nodes *set, const double *v)
{
    const int dim = set->table->dim;
    for (int64_t first = 0, end = 0; first < set->nz; first = end) {
        bool by_v = v;
        for (; end < set->nz && set->z_row[end] == set->z_row[first]; end++)
            by_v = by_v && v[end] > 0;
        mfq_xyz sum = {{0}};
        double weights = 0;
        for (int64_t j = first; j < end; j++) {
            sum = point_step(sum, by_v ? v[j] : 1, point_from(dim, set->nodes->normals + j * dim));
            weights += by_v ? v[j] : 1;
        }
        if (end == first + 1 || point_norm(sum) < 1e-3 * weights) { /* as at the tip of a crack */
            sum = point_from(dim, set->nodes->normals + first * dim);
            weights = 1;
        }
        for (int k = 0; k < dim; k++)
            set->table->normal[k][set->z_row[first]] = sum.x[k] / weights + 0.0;
    }
}

/* A centre has weight only if the rule is on the centres. Its row is one of its element's. */
static void keep_in_y(mfq_y_rows y_rows, bool has_centres, mfq_input_nodes *set)
{
    mfq_nodes *nodes = set->nodes;
    const mfq_mesh_file *file = &set->table->mesh;
    for (int64_t i = 0, j = 0; i < nodes->ny && y_rows != MFQ_Y_NONE; i++) {
        const int64_t vertex = nodes->y_vertex[i], row = set->split.vertex.items[vertex];
        while (j < nodes->nz && nodes->z_vertex[j] < vertex)
            j++;
        if ((row < 0) != has_centres ||
            (y_rows == MFQ_Y_INTERIOR && j < nodes->nz && nodes->z_vertex[j] == vertex))
            continue;
        memmove(nodes->y + set->ny * nodes->dim, nodes->y + i * nodes->dim,
                (size_t)nodes->dim * sizeof *nodes->y);
        nodes->y_vertex[set->ny] = vertex;
        set->y_row[set->ny++] =
            row < 0 ? file->corners.items[mfq_element_start(file, -1 - row)] : row;
    }
    nodes->ny = set->ny;
}

mfq_status mfq_input_nodes_of_mesh(const mfq_node_table *table, mfq_element_choice choice,
                                   mfq_y_rows y_rows, bool is_flat, mfq_input_nodes *set)
{
    *set = (mfq_input_nodes){.table = table};
    mfq_split_mesh *list = &set->split;
    mfq_status status = mfq_split_elements(&table->mesh, table->dim, choice, list);
    mfq_mesh mesh = mfq_mesh_of_split(list, table->dim, choice.dim);
    mesh.facets = is_flat;
    if (!status)
        status = mfq_nodes_from_mesh(&mesh, &set->nodes);
    MFQ_FREE_ALL(list->x.items, list->sizes.items, list->corners.items);
    *list = (mfq_split_mesh){
        .element = list->element, .vertex = list->vertex, .inverted = list->inverted};
    if (status)
        return status;
    set->z_row = mfq_alloc(set->nodes->nz, sizeof *set->z_row);
    set->y_row = mfq_alloc(set->nodes->ny, sizeof *set->y_row);
    if (!set->y_row || !set->z_row)
        return mfq_out_of_memory("listing the nodes");
    for (; set->nz < set->nodes->nz; set->nz++)
        if ((set->z_row[set->nz] = list->vertex.items[set->nodes->z_vertex[set->nz]]) < 0)
            return mfq_fail(MFQ_INVALID_SHAPE,
                            "the faces of cell %" PRId64 " do not close; export the file again",
                            -1 - set->z_row[set->nz]);
    keep_in_y(y_rows, choice.has_centres, set);
    return MFQ_OK;
}

mfq_status mfq_input_nodes_of_subfaces(const mfq_input_nodes *whole, int64_t count,
                                       const int64_t *subfaces, mfq_input_nodes *set)
{
    *set = (mfq_input_nodes){.table = whole->table};
    const mfq_status status = mfq_part_of_boundary(whole->nodes, count, subfaces, &set->nodes);
    if (status)
        return status;
    set->nz = set->nodes->nz;
    set->z_row = mfq_copy(set->nodes->z_vertex, set->nz, sizeof *set->z_row);
    return set->z_row ? MFQ_OK : mfq_out_of_memory("listing the nodes");
}

void mfq_keep_only_boundary(mfq_input_nodes *set)
{
    set->nodes->ny = set->ny = 0;
}

int64_t mfq_count_copied_elements(const mfq_input_nodes *set)
{
    return set->split.element.count - set->nodes->mesh->complex.elements;
}

mfq_status mfq_shape_of_mesh_table(const mfq_node_table *table, bool is_flat, mfq_shape **out)
{
    mfq_split_mesh list = {0};
    mfq_status status = mfq_split_elements(&table->mesh, table->dim,
                                           (mfq_element_choice){.dim = table->mesh.dim}, &list);
    const mfq_mesh mesh = mfq_mesh_of_split(&list, table->dim, table->mesh.dim);
    if (!status)
        status = (is_flat ? mfq_shape_from_mesh : mfq_smooth_shape_from_mesh)(&mesh, out);
    mfq_split_mesh_free(&list);
    return status;
}
