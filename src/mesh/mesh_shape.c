#include "mesh/mesh_shape.h"

#include "base/fail.h"
#include "mesh/orient.h"
#include "shape/facets/faceted.h"
#include "shape/facets/polygon.h"

static mfq_status polygon_of(const mfq_surface_mesh *surface, mfq_shape **out)
{
    mfq_facet_list sides = {0};
    for (int64_t p = 0; p < surface->subfaces.count; p++)
        if (!mfq_list_push(sides, mfq_segment(mfq_corner_at(surface, 4 * p),
                                              mfq_corner_at(surface, 4 * p + 1), 0))) {
            mfq_free(sides.items);
            return mfq_out_of_memory("collecting the facets");
        }
    return mfq_shape_of_sides(sides, 1, (mfq_flaw){0}, out);
}

static mfq_status polyhedron_of(const mfq_surface_mesh *surface, mfq_shape **out)
{
    int64_t *triangles = mfq_alloc(6 * surface->subfaces.count, sizeof *triangles), count = 0;
    if (!triangles)
        return mfq_out_of_memory("collecting the facets");
    for (const mfq_subface *p = surface->subfaces.items;
         p < surface->subfaces.items + surface->subfaces.count; p++)
        for (int last = 2; last < p->corners; last++, count++)
            for (int k = 0; k < 3; k++)
                triangles[3 * count + k] = p->vertex[k ? last + k - 2 : 0];
    const mfq_status status =
        mfq_shape_mesh(surface->vertices, surface->x->x, count, triangles, out);
    mfq_free(triangles);
    return status;
}

mfq_status mfq_shape_of_facets(const mfq_meshed *meshed, mfq_shape **out)
{
    const mfq_surface_mesh *surface = &meshed->skin.surface;
    if (meshed->boundary.complex.dim + 1 < surface->space)
        return mfq_fail(MFQ_INVALID_SHAPE,
                        "the mesh is a curve in space, and so encloses no shape");
    const mfq_status status = (surface->space == 2 ? polygon_of : polyhedron_of)(surface, out);
    if (!status)
        (*out)->mesh_print = meshed->print;
    return status;
}

mfq_status mfq_shape_from_mesh(const mfq_mesh *mesh, mfq_shape **out)
{
    mfq_meshed *meshed = NULL;
    mfq_status status = out ? mfq_meshed_create(mesh, NULL, &meshed)
                            : mfq_fail(MFQ_INVALID_ARGUMENT, "out is NULL");
    if (meshed)
        status = mfq_shape_of_facets(meshed, out);
    mfq_meshed_destroy(meshed);
    return status;
}

/* Each facet has its subface's number as its sheet. */
typedef struct smooth_shape {
    mfq_shape shape;
    const mfq_meshed *meshed;
    mfq_meshed *owned; /* the same, or NULL */
} smooth_shape;

static mfq_xyz lift(const mfq_shape *shape, int64_t facet, mfq_xyz share)
{
    const mfq_meshed *meshed = ((const smooth_shape *)shape)->meshed;
    return mfq_lift_of_facet(&meshed->skin, &meshed->cubics, shape->facets->facet + facet, share.x);
}

static bool surfel_over(const mfq_shape *shape, int64_t facet, mfq_xyz share, mfq_surfel *surfel)
{
    const double step = 1e-5; /* of a share, for central differences */
    const mfq_facet *own = shape->facets->facet + facet;
    mfq_xyz tangent[2] = {{{0}}, {{0, 0, 1}}};
    for (int k = 1; k < shape->dim; k++) {
        const mfq_xyz way = {{-step, k == 1 ? step : 0, k == 2 ? step : 0}};
        tangent[k - 1] = point_step(point_minus(own->corner[k], *own->corner), 0.5 / step,
                                    point_minus(lift(shape, facet, point_step(share, 1, way)),
                                                lift(shape, facet, point_step(share, -1, way))));
    }
    *surfel =
        (mfq_surfel){point_step(mfq_point_on_facet(own, share.x), 1, lift(shape, facet, share)),
                     point_unit(point_cross(tangent[0], tangent[1]))};
    return point_dot(surfel->normal, own->normal) > 0;
}

static void release(mfq_shape *shape)
{
    mfq_meshed_destroy(((smooth_shape *)shape)->owned);
}

static const mfq_shape_kind smooth_kind = {
    mfq_curved_holds, mfq_curved_project, NULL, NULL, surfel_over, lift, .release = release};

static double greatest_lift(const mfq_shape *shape)
{
    static const mfq_xyz shares[] = {{{0.5, 0.5, 0}}, {{0.75, 0.25, 0}}, {{0.25, 0.75, 0}},
                                     {{0, 0.5, 0.5}}, {{0.5, 0, 0.5}},   {{0.34, 0.33, 0.33}}};
    double most = 0;
    for (int64_t facet = 0; facet < shape->facets->count; facet++)
        for (int i = 0; i < 3 * (shape->dim - 1); i++)
            most = fmax(most, point_norm(lift(shape, facet, shares[i])));
    return most;
}

/* Only a skin that needs no mending can be smooth. */
static bool is_smooth(const mfq_meshed *meshed)
{
    const mfq_skin *skin = &meshed->skin;
    bool is_curved = meshed->boundary.complex.curved_count > 0;
    for (int64_t face = 0; face < skin->faces.count; face++)
        is_curved |= mfq_type_of_face(skin, face)->order > 1;
    return is_curved && meshed->is_closed && !meshed->has_overlap && !meshed->is_flat;
}

mfq_status mfq_shape_over_facets(const mfq_meshed *meshed, mfq_shape **out)
{
    if (!is_smooth(meshed))
        return mfq_shape_of_facets(meshed, out);
    smooth_shape *self =
        (smooth_shape *)mfq_shape_alloc(&smooth_kind, meshed->skin.surface.space, sizeof *self);
    if (!self)
        return MFQ_OUT_OF_MEMORY;
    self->meshed = meshed;
    mfq_shape *shape = &self->shape;
    const mfq_status status = mfq_facets_of_subfaces(&meshed->skin.surface, &shape->facets);
    if (!status) {
        shape->deviation = 1.5 * greatest_lift(shape);
        shape->bounds = bounds_widened(shape->dim, shape->facets->box->bounds, shape->deviation);
    }
    return mfq_shape_deliver(shape, status, out);
}

mfq_status mfq_smooth_shape_from_mesh(const mfq_mesh *mesh, mfq_shape **out)
{
    mfq_meshed *meshed = NULL;
    mfq_status status = mfq_meshed_create(mesh, NULL, &meshed);
    if (!status)
        status = mfq_shape_over_facets(meshed, out);
    if (!status && (*out)->kind == &smooth_kind)
        ((smooth_shape *)*out)->owned = meshed;
    else
        mfq_meshed_destroy(meshed);
    return status;
}
