#include "io/nodes/to_table.h"

#include "geometry/gauss.h"
#include "nodes/nodes.h"

/* Spreads interleaved points over the columns, from the row `first` on. */
static void copy_rows(const double *points, int64_t count, int dim, int64_t first,
                      double *const *columns)
{
    for (int64_t i = 0; i < count; i++)
        for (int k = 0; k < dim; k++)
            columns[k][first + i] = points[i * dim + k];
}

mfq_status mfq_table_of_nodes(const mfq_nodes *nodes, bool interior_first, mfq_node_table *table)
{
    const int dim = mfq_nodes_dim(nodes);
    const int64_t ny = mfq_nodes_ny(nodes), nz = mfq_nodes_nz(nodes);
    const mfq_status status = mfq_node_table_create(table, dim, ny + nz);
    if (status)
        return status;
    copy_rows(mfq_nodes_y(nodes), ny, dim, interior_first ? 0 : nz, table->position);
    copy_rows(mfq_nodes_z(nodes), nz, dim, interior_first ? ny : 0, table->position);
    copy_rows(mfq_nodes_normals(nodes), nz, dim, interior_first ? ny : 0, table->normal);
    return MFQ_OK;
}

double mfq_refinement_of(const mfq_nodes *nodes)
{
    return nodes->refinement;
}

enum { BOX, W, V, COLUMNS };

typedef struct listing {
    mfq_node_table *table;
    double *column[COLUMNS];
    int64_t rows;
} listing;

/* `normal` is NULL for a node of the domain's rule. */
static void add_row(listing *list, int64_t box, const double *x, const double *normal,
                    double weight)
{
    for (int k = 0; k < list->table->dim; k++) {
        list->table->position[k][list->rows] = x[k];
        list->table->normal[k][list->rows] = normal ? normal[k] + 0.0 : 0;
    }
    list->column[BOX][list->rows] = (double)box;
    list->column[normal ? V : W][list->rows++] = weight;
}

static void add_whole_box(listing *list, const mfq_grid *grid, const mfq_gauss_rule *gauss,
                          int64_t box)
{
    for (int node = 0; node < mfq_power(gauss->count, list->table->dim); node++) {
        double x[3], weight = 1;
        int64_t place = box;
        for (int k = 0, rest = node; k < list->table->dim;
             place /= grid->boxes[k++], rest /= gauss->count) {
            const double side = (grid->upper[k] - grid->lower[k]) / (double)grid->boxes[k];
            x[k] = grid->lower[k] +
                   side * ((double)(place % grid->boxes[k]) + gauss->point[rest % gauss->count]);
            weight *= side * gauss->weight[rest % gauss->count];
        }
        add_row(list, box, x, NULL, weight);
    }
}

mfq_status mfq_table_of_cut(const mfq_grid *grid, const mfq_cut_rules *rules, mfq_node_table *table,
                            mfq_picture *picture)
{
    static const char *const names[COLUMNS] = {"box", "w", "v"};
    listing list = {table, {NULL}, 0};
    const int dim = rules->dim;
    const mfq_gauss_rule gauss = mfq_gauss_legendre((rules->order + 1) / 2);
    const int64_t whole = grid->count_whole_only ? 0 : rules->whole_count;
    mfq_status status =
        mfq_node_table_create(table, dim,
                              rules->y_start[rules->count] + rules->z_start[rules->count] +
                                  whole * (int64_t)mfq_power(gauss.count, dim));
    for (int c = 0; c < COLUMNS && !status; c++)
        status = mfq_table_add_numbers(&table->table, names[c], list.column + c);
    for (int64_t c = 0; c < rules->count && !status; c++) {
        for (int64_t i = rules->y_start[c]; i < rules->y_start[c + 1]; i++)
            add_row(&list, rules->box[c], rules->y + i * dim, NULL, rules->w[i]);
        for (int64_t j = rules->z_start[c]; j < rules->z_start[c + 1]; j++)
            add_row(&list, rules->box[c], rules->z + j * dim, rules->normals + j * dim,
                    rules->v[j]);
    }
    for (int64_t c = 0; c < whole && !status; c++)
        add_whole_box(&list, grid, &gauss, rules->whole[c]);
    picture->w = list.column[W];
    picture->v = list.column[V];
    return status;
}
