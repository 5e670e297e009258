#include "mesh/mesh_nodes.h"

#include "base/fail.h"
#include "base/sort.h"
#include "base/threads.h"
#include "mesh/borders.h"
#include "mesh/curved.h"
#include "mesh/outward.h"
#include "mesh/sector_normal.h"
#include "mesh/tuning.h"
#include "nodes/nodes.h"

#include <string.h>

enum { PARALLEL_SECTORS = 2000 };

/* The nodes of Y or of Z in the making. */
typedef struct node_list {
    int64_t count;
    int64_t *vertex;
    double *points;
} node_list;

typedef struct builder {
    mfq_skin *skin;
    mfq_sectors sectors;
    mfq_fitted *fitted; /* of each sector */
    mfq_keyed *order;   /* the sectors, by vertex and then from the best normal down */
    node_list y, z;
    double *normals, *measures;
} builder;

static void add_node(const mfq_mesh *mesh, int64_t vertex, node_list *list)
{
    memcpy(list->points + mesh->dim * list->count, mesh->vertices + mesh->dim * vertex,
           (size_t)mesh->dim * sizeof *list->points);
    list->vertex[list->count++] = vertex;
}

static void list_y(const mfq_mesh *mesh, node_list *y)
{
    const int64_t *cell = mesh->cells;
    for (int64_t c = 0; c < mesh->cell_count && mesh->cell_dim == mesh->dim; c++)
        for (const int64_t *end = cell + mesh->cell_sizes[c]; cell < end; cell++)
            y->vertex[*cell] = 1;
    for (int64_t vertex = 0; vertex < mesh->vertex_count; vertex++)
        if (y->vertex[vertex])
            add_node(mesh, vertex, y);
}

/* Faces that are tangent at a vertex share the best of their normals. */
static void list_z(builder *b)
{
    const mfq_sectors *sectors = &b->sectors;
    const int dim = b->skin->mesh.dim;
    for (int64_t i = 0, first = 0; i < sectors->count; i++) {
        const int64_t vertex = (int64_t)(b->order[i].key >> 32), sector = b->order[i].item;
        const mfq_fitted own = b->fitted[sector];
        first = b->z.count > 0 && b->z.vertex[first] == vertex ? first : b->z.count;
        int64_t node = first;
        while (node < b->z.count &&
               point_distance(own.normal, point_from(dim, b->normals + dim * node)) >
                   fmin(least_crease + 2 * error_safety * own.error, widest_tangent))
            node++;
        if (node == b->z.count) {
            memcpy(b->normals + dim * node, own.normal.x, (size_t)dim * sizeof *b->normals);
            add_node(&b->skin->mesh, vertex, &b->z);
        }
        for (int64_t k = sectors->start[sector]; k < sectors->start[sector + 1]; k++)
            b->skin->plates.items[sectors->corner[k] / 4].node[sectors->corner[k] % 4] =
                (int32_t)node;
    }
}

/* The nodes' shares of the plates, and then those of the cells. */
static void list_measures(const builder *b)
{
    const mfq_plate *plates = b->skin->plates.items;
    for (const mfq_plate *p = plates; p < plates + b->skin->plates.count; p++)
        for (int c = 0; c < p->corners; c++)
            b->measures[p->node[c]] += p->area / p->corners;
    for (int64_t i = 0; i < b->y.count; i++)
        b->measures[b->z.count + i] = b->skin->volumes[b->y.vertex[i]];
}

static mfq_status fit_normals(builder *b)
{
    const mfq_sectors *sectors = &b->sectors;
#pragma omp parallel for schedule(dynamic, 64) if (sectors->count > PARALLEL_SECTORS)
    for (int64_t s = 0; s < sectors->count; s++) {
        const int64_t corner = sectors->corner[sectors->start[s]];
        const uint64_t vertex = (uint64_t)b->skin->plates.items[corner / 4].vertex[corner % 4];
        b->fitted[s] = mfq_normal_of_sector(sectors, s);
        b->order[s] = (mfq_keyed){vertex << 32 | mfq_key_of_size(b->fitted[s].error), s};
    }
    return mfq_sort(sectors->count, b->order);
}

static mfq_status make_nodes(builder *b, mfq_nodes **out)
{
    const mfq_mesh *mesh = &b->skin->mesh;
    const int64_t most_z = b->sectors.count;
    b->fitted = mfq_calloc(most_z, sizeof *b->fitted);
    b->order = mfq_calloc(most_z, sizeof *b->order);
    b->normals = mfq_calloc(most_z * mesh->dim, sizeof *b->normals);
    b->z = (node_list){0, mfq_calloc(most_z, sizeof(int64_t)),
                       mfq_calloc(most_z * mesh->dim, sizeof(double))};
    b->y = (node_list){0, mfq_calloc(mesh->vertex_count, sizeof(int64_t)),
                       mfq_calloc(mesh->vertex_count * mesh->dim, sizeof(double))};
    b->measures = mfq_calloc(most_z + mesh->vertex_count, sizeof *b->measures);
    if (!b->measures || !b->fitted || !b->order || !b->normals || !b->z.vertex || !b->z.points ||
        !b->y.vertex || !b->y.points)
        return mfq_out_of_memory("fitting the normals");
    mfq_status status = fit_normals(b);
    if (status)
        return status;
    list_y(mesh, &b->y);
    list_z(b);
    list_measures(b);
    mfq_shape *shape = NULL;
    status = mfq_curve_skin(&b->sectors, b->normals, &shape);
    if (!status)
        status = mfq_nodes_create(mesh->dim, b->y.count, b->y.points, b->z.count, b->z.points,
                                  b->normals, out);
    if (status) {
        mfq_shape_destroy(shape);
        return status;
    }
    (*out)->shape = shape;
    (*out)->destroy_shape = mfq_shape_destroy;
    (*out)->y_vertex = b->y.vertex;
    (*out)->z_vertex = b->z.vertex;
    (*out)->measures = b->measures;
    b->y.vertex = b->z.vertex = NULL;
    b->measures = NULL;
    return MFQ_OK;
}

mfq_status mfq_nodes_with_skin(const mfq_mesh *mesh, mfq_skin *skin, mfq_nodes **out)
{
    char note[MFQ_NOTE_SIZE] = "";
    builder b = {.skin = skin};
    mfq_lease lease;
    mfq_status status = mfq_lease_threads(0, false, NULL, &lease);
    if (status)
        return status;
    status = out ? mfq_find_skin(mesh, skin) : mfq_fail(MFQ_INVALID_ARGUMENT, "out is NULL");
    if (!status)
        status = mfq_settle_skin(skin, sizeof note, note);
    if (!status)
        status = mfq_sectors_create(skin, &b.sectors);
    if (!status)
        status = mfq_find_borders(&b.sectors);
    if (!status)
        status = make_nodes(&b, out);
    if (!status)
        memcpy((*out)->note, note, sizeof note);
    mfq_sectors_free(&b.sectors);
    MFQ_FREE_ALL(b.fitted, b.order, b.normals, b.measures, b.y.vertex, b.y.points, b.z.vertex,
                 b.z.points);
    mfq_return_threads(&lease);
    return status;
}

mfq_status mfq_nodes_from_mesh(const mfq_mesh *mesh, mfq_nodes **out)
{
    mfq_skin skin = {0};
    const mfq_status status = mfq_nodes_with_skin(mesh, &skin, out);
    mfq_skin_free(&skin);
    return status;
}

mfq_status mfq_shape_from_mesh(const mfq_mesh *mesh, mfq_shape **out)
{
    mfq_skin skin = {0};
    mfq_status status =
        out ? mfq_find_skin(mesh, &skin) : mfq_fail(MFQ_INVALID_ARGUMENT, "out is NULL");
    if (!status)
        status = mfq_shape_of_skin(&skin, out);
    mfq_skin_free(&skin);
    return status;
}

const int64_t *mfq_nodes_y_vertices(const mfq_nodes *nodes)
{
    return nodes ? nodes->y_vertex : NULL;
}

const int64_t *mfq_nodes_z_vertices(const mfq_nodes *nodes)
{
    return nodes ? nodes->z_vertex : NULL;
}
