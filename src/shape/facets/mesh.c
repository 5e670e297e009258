/* Solids bounded by triangles. */
#include "base/fail.h"
#include "shape/facets/creases.h"
#include "shape/facets/faceted.h"
#include "shape/mend/holes.h"
#include "shape/mend/seams.h"
#include "shape/mend/union.h"

static const int64_t most_triangles = INT32_MAX / 3; /* sides are numbered in 32 bits */

typedef struct mesh_shape {
    mfq_shape shape;
    mfq_creases creases;
} mesh_shape;

static void lay_creases(const mfq_shape *shape, mfq_placer *placer)
{
    mfq_creases_lay(&((const mesh_shape *)shape)->creases, shape->facets->facet, placer);
}

static void release(mfq_shape *shape)
{
    mfq_creases_release(&((mesh_shape *)shape)->creases);
}

static const mfq_shape_kind mesh_kind = {mfq_flat_holds, mfq_flat_project, lay_creases,
                                         mfq_visit_facet_seeds, .release = release};

static mfq_status copy_mesh(const double *vertices, const int64_t *triangles, mfq_topology *mesh)
{
    mesh->vertex = mfq_alloc(mesh->vertices, sizeof *mesh->vertex);
    mesh->start = mfq_alloc(3 * mesh->triangles, sizeof *mesh->start);
    mesh->room = 3 * mesh->triangles;
    if (!mesh->vertex || !mesh->start)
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

static mfq_facet facet_of(const mfq_topology *mesh, int64_t t, int64_t sheet)
{
    const int32_t *v = mesh->start + 3 * t;
    return mfq_triangle(mesh->vertex[v[0]], mesh->vertex[v[1]], mesh->vertex[v[2]], sheet);
}

/* Each shell faces the way that most of its given triangles do. */
static mfq_status make_shells(const mfq_topology *mesh, int64_t caps, mfq_shape *shape,
                              int64_t *shells)
{
    mfq_facet *facet = mfq_calloc(mesh->triangles, sizeof *facet);
    double *votes = mfq_calloc(mesh->triangles, sizeof *votes);
    if (!facet || !votes) {
        MFQ_FREE_ALL(facet, votes);
        return mfq_out_of_memory("orienting the mesh");
    }
    for (int64_t t = 0; t < mesh->triangles; t++) {
        const int64_t first = mfq_sheet_of(mesh, t);
        facet[t] = facet_of(mesh, t, first == t ? (*shells)++ : facet[first].sheet);
        if (t < mesh->triangles - caps)
            votes[facet[t].sheet] +=
                (mfq_is_reversed(mesh, t) ? -1 : 1) * mfq_facet_measure(3, facet + t);
    }
    for (int64_t t = 0; t < mesh->triangles; t++)
        if (mfq_is_reversed(mesh, t) != (votes[facet[t].sheet] < 0))
            facet[t].normal = point_times(-1, facet[t].normal);
    mfq_free(votes);
    return mfq_shape_take_facets(shape, mesh->triangles, facet);
}

/* Sews the pieces of a union into a mesh again, so that its creases can be followed. */
static mfq_status sew_pieces(mfq_facet_list *pieces, mfq_topology *mesh, mfq_shape *shape)
{
    mfq_topology_free(mesh);
    mesh->vertex = mfq_alloc(3 * pieces->count, sizeof *mesh->vertex);
    bool fits = mesh->vertex;
    for (int64_t t = 0; t < pieces->count && fits; t++) {
        const mfq_facet *piece = pieces->items + t;
        const mfq_xyz *corner = piece->corner;
        const int32_t first = (int32_t)mesh->vertices;
        const int turned =
            point_dot(mfq_triangle(corner[0], corner[1], corner[2], 0).normal, piece->normal) < 0;
        for (int c = 0; c < 3; c++)
            mesh->vertex[mesh->vertices++] = corner[c];
        fits = mfq_add_triangle(mesh, first, first + 1 + turned, first + 2 - turned);
    }
    mfq_free(pieces->items);
    *pieces = (mfq_facet_list){0};
    const mfq_status status =
        fits ? mfq_close_seams(mesh, &(mfq_mending){0}) : mfq_out_of_memory("uniting the bodies");
    if (status)
        return status;
    mfq_facet *facet = mfq_alloc(mesh->triangles, sizeof *facet);
    if (!facet)
        return mfq_out_of_memory("uniting the bodies");
    for (int64_t t = 0; t < mesh->triangles; t++)
        facet[t] = facet_of(mesh, t, 0);
    return mfq_shape_take_facets(shape, mesh->triangles, facet);
}

static mfq_status mend(mfq_topology *mesh, mfq_shape *shape)
{
    mfq_mending mending = {0};
    mfq_facet_list pieces = {0};
    int64_t shells = 0;
    bool has_changed = false;
    mfq_status status = mfq_close_seams(mesh, &mending);
    if (!status)
        status = mfq_close_holes(mesh, &mending);
    if (!status)
        status = make_shells(mesh, mending.cap_facets, shape, &shells);
    if (!status && shape->facets)
        status = mfq_unite(shape->facets, shells, &mending, &has_changed, &pieces);
    if (!status && has_changed)
        status = sew_pieces(&pieces, mesh, shape);
    mfq_free(pieces.items);
    return status ? status : mfq_finish_flat_shape(shape, &mending);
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
        status = mend(&mesh, &self->shape);
    if (!status)
        status = mfq_creases_find(&mesh, self->shape.facets->facet, &self->creases);
    mfq_topology_free(&mesh);
    return mfq_shape_deliver(&self->shape, status, out);
}
