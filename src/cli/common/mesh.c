#include "cli/common/mesh.h"

#include "base/fail.h"
#include "mesh/mesh_shape.h"
#include "nodes/nodes.h"

#include <string.h>

/* The cells of the highest dimension, in arrays for free_arrays(). */
static mfq_status make_arrays(const mfq_node_table *table, mfq_mesh *mesh)
{
    const mfq_cell_file *file = &table->mesh;
    double *vertices = mfq_alloc(file->vertices.count * table->dim, sizeof *vertices);
    int64_t *sizes = mfq_alloc(file->types.count, sizeof *sizes);
    int64_t *cells = mfq_alloc(file->corners.count, sizeof *cells);
    *mesh = (mfq_mesh){
        sizeof *mesh, table->dim, file->dim, file->vertices.count, vertices, 0, sizes, cells, 0, 0};
    if (!vertices || !sizes || !cells)
        return mfq_out_of_memory("listing the cells");
    for (int64_t i = 0; i < file->vertices.count * table->dim; i++)
        vertices[i] = table->position[i % table->dim][i / table->dim];
    for (int64_t cell = 0; cell < file->types.count; cell++) {
        if (mfq_cell_dim(file, cell) != mesh->cell_dim)
            continue;
        const int64_t size = sizes[mesh->cell_count++] = mfq_cell_size(file, cell);
        memcpy(cells, file->corners.items + mfq_cell_start(file, cell),
               (size_t)size * sizeof *cells);
        cells += size;
    }
    return MFQ_OK;
}

static void free_arrays(mfq_mesh *mesh)
{
    MFQ_FREE_ALL((void *)mesh->vertices, (void *)mesh->cell_sizes, (void *)mesh->cells);
}

void cli_mean_normals(const cli_node_set *set, const double *v)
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

static void keep_in_y(cli_y_rows y_rows, cli_node_set *set)
{
    mfq_nodes *nodes = set->nodes;
    for (int64_t i = 0; i < nodes->ny && y_rows != CLI_Y_NONE; i++) {
        const int64_t row = nodes->y_vertex[i];
        if (y_rows == CLI_Y_INTERIOR && mfq_node_table_on_boundary(set->table, row))
            continue;
        memmove(nodes->y + set->ny * nodes->dim, nodes->y + i * nodes->dim,
                (size_t)nodes->dim * sizeof *nodes->y);
        nodes->y_vertex[set->ny] = set->y_row[set->ny] = row;
        set->ny++;
    }
    nodes->ny = set->ny;
}

mfq_status cli_mesh_node_set(const mfq_node_table *table, cli_y_rows y_rows, bool is_flat,
                             cli_node_set *set)
{
    *set = (cli_node_set){.table = table};
    mfq_mesh mesh;
    mfq_status status = make_arrays(table, &mesh);
    mesh.facets = is_flat;
    if (!status)
        status = mfq_nodes_from_mesh(&mesh, &set->nodes);
    free_arrays(&mesh);
    if (status)
        return status;
    set->z_row = mfq_copy(set->nodes->z_vertex, set->nodes->nz, sizeof *set->z_row);
    set->y_row = mfq_alloc(set->nodes->ny, sizeof *set->y_row);
    if (!set->y_row || !set->z_row)
        return mfq_out_of_memory("listing the nodes");
    set->nz = set->nodes->nz;
    cli_mean_normals(set, NULL);
    keep_in_y(y_rows, set);
    return MFQ_OK;
}

mfq_status cli_mesh_shape(const mfq_node_table *table, bool is_flat, mfq_shape **out)
{
    mfq_mesh mesh;
    mfq_status status = make_arrays(table, &mesh);
    if (!status)
        status = (is_flat ? mfq_shape_from_mesh : mfq_smooth_shape_from_mesh)(&mesh, out);
    free_arrays(&mesh);
    return status;
}
