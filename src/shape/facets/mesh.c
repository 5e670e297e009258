/* Solids bounded by triangles. */
#include "base/fail.h"
#include "shape/facets/creases.h"
#include "shape/facets/faceted.h"
#include "shape/facets/partitions.h"

static const int64_t most_triangles = INT32_MAX / 3; /* sides are numbered in 32 bits */

typedef struct mesh_shape {
    mfq_shape shape;
    mfq_creases creases;
} mesh_shape;

static void lay_creases(const mfq_shape *shape, mfq_layout *layout)
{
    mfq_creases_lay(&((const mesh_shape *)shape)->creases, shape->facets->facet, layout);
}

static void release(mfq_shape *shape)
{
    mfq_creases_release(&((mesh_shape *)shape)->creases);
}

static const mfq_shape_kind mesh_kind = {mfq_flat_holds, mfq_flat_project, lay_creases,
                                         mfq_visit_facet_seeds, release};

static mfq_status copy_mesh(const double *vertices, const int64_t *triangles, mfq_topology *mesh)
{
    mesh->vertex = mfq_alloc(mesh->vertices, sizeof *mesh->vertex);
    mesh->start = mfq_alloc(3 * mesh->triangles, sizeof *mesh->start);
    mesh->twin = mfq_alloc(3 * mesh->triangles, sizeof *mesh->twin);
    if (!mesh->vertex || !mesh->start || !mesh->twin)
        return mfq_out_of_memory("copying the mesh");
    for (int64_t i = 0; i < mesh->vertices; i++)
        mesh->vertex[i] = point_from(3, vertices + 3 * i);
    mfq_bounds bounds = bounds_empty();
    for (int64_t side = 0; side < 3 * mesh->triangles; side++) {
        const int64_t index = triangles[side];
        if (index < 0 || index >= mesh->vertices)
            return mfq_fail(MFQ_INVALID_SHAPE,
                            "triangle %" PRId64 " has the vertex %" PRId64 "; vertices are "
                            "numbered from 0 to %" PRId64,
                            side / 3, index, mesh->vertices - 1);
        if (!point_is_finite(mesh->vertex[index]))
            return mfq_fail(MFQ_INVALID_SHAPE,
                            "triangle %" PRId64 " has a corner that is not finite; correct it",
                            side / 3);
        mesh->start[side] = (int32_t)index;
        bounds_include(&bounds, mesh->vertex[index]);
    }
    return mfq_check_extent(&bounds);
}

/* Grows a sheet from one triangle across all edges that have two. Neighbours agree if they run
 * along their edge in opposite directions; `sense` is -1 for a triangle that must be reversed. */
static mfq_status grow_sheet(const mfq_topology *mesh, int32_t root, int64_t sheet, int8_t *sense,
                             int32_t *stack, mfq_facet *facet)
{
    sense[root] = 1;
    stack[0] = root;
    for (int64_t top = 1; top > 0;) {
        const int32_t t = stack[--top], *v = mesh->start + 3 * (int64_t)t;
        facet[t] = mfq_triangle(mesh->vertex[v[0]], mesh->vertex[v[1]], mesh->vertex[v[2]], sheet);
        facet[t].normal = point_times(sense[t], facet[t].normal);
        for (int32_t side = 3 * t; side < 3 * t + 3; side++) {
            const int32_t twin = mesh->twin[side];
            if (twin < 0)
                continue;
            const int8_t wanted =
                (int8_t)(mesh->start[twin] == mesh->start[side] ? -sense[t] : sense[t]);
            if (sense[twin / 3] == -wanted)
                return mfq_fail(MFQ_INVALID_SHAPE,
                                "the mesh is one-sided near %s, so it has no inside; repair it",
                                point_text(3, mesh->vertex[mesh->start[side]]).text);
            if (sense[twin / 3] == 0)
                stack[top++] = twin / 3;
            sense[twin / 3] = wanted;
        }
    }
    return MFQ_OK;
}

static mfq_status make_facets(const mfq_topology *mesh, mfq_shape *shape)
{
    mfq_facet *facet = mfq_alloc(mesh->triangles, sizeof *facet);
    int8_t *sense = mfq_calloc(mesh->triangles, sizeof *sense);
    int32_t *stack = mfq_alloc(mesh->triangles, sizeof *stack);
    mfq_status status = facet && sense && stack ? MFQ_OK : mfq_out_of_memory("orienting the mesh");
    int64_t sheets = 0;
    for (int32_t t = 0; t < mesh->triangles && !status; t++)
        if (sense[t] == 0)
            status = grow_sheet(mesh, t, sheets++, sense, stack, facet);
    mfq_free(sense);
    mfq_free(stack);
    if (!status)
        return mfq_shape_set_flat_facets(shape, mesh->triangles, facet, sheets);
    mfq_free(facet);
    return status;
}

static mfq_status enclose(mfq_topology *mesh, mfq_shape *shape)
{
    mfq_facets_destroy(shape->facets);
    shape->facets = NULL;
    const mfq_status status = mfq_topology_close(mesh);
    return status ? status : make_facets(mesh, shape);
}

mfq_status mfq_shape_mesh(int64_t vertex_count, const double *vertices, int64_t triangle_count,
                          const int64_t *triangles, mfq_shape **out)
{
    if (vertex_count < 1 || vertex_count > INT32_MAX || triangle_count < 1 ||
        triangle_count > most_triangles)
        return mfq_fail(MFQ_INVALID_ARGUMENT,
                        "the mesh has %" PRId64 " vertices and %" PRId64 " triangles; it may have "
                        "from 1 to %d and %" PRId64,
                        vertex_count, triangle_count, INT32_MAX, most_triangles);
    if (!vertices || !triangles || !out)
        return mfq_fail(MFQ_INVALID_ARGUMENT, "vertices, triangles and out must not be NULL");
    mesh_shape *self = (mesh_shape *)mfq_shape_alloc(&mesh_kind, 3, sizeof *self);
    if (!self)
        return MFQ_OUT_OF_MEMORY;
    mfq_topology mesh = {.vertices = vertex_count, .triangles = triangle_count};
    mfq_status status = copy_mesh(vertices, triangles, &mesh);
    if (!status)
        status = enclose(&mesh, &self->shape);
    if (!status)
        status = mfq_drop_partitions(self->shape.facets, &mesh);
    if (!status && mesh.triangles < self->shape.facets->count)
        status = enclose(&mesh, &self->shape);
    if (!status)
        status = mfq_creases_find(&mesh, self->shape.facets->facet, &self->creases);
    MFQ_FREE_ALL(mesh.vertex, mesh.start, mesh.twin);
    return mfq_shape_deliver(&self->shape, status, out);
}
