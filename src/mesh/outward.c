#include "mesh/outward.h"

#include "base/fail.h"
#include "shape/facets/polygon.h"
#include "shape/mend/tuning.h"
#include "shape/mend/union.h"
#include "shape/shape.h"

/* Each facet has its plate's number as its sheet. */
static mfq_status cut_into_facets(const mfq_skin *skin, mfq_facet_list *facets)
{
    for (int64_t p = 0; p < skin->plates.count; p++) {
        const mfq_plate *plate = skin->plates.items + p;
        mfq_xyz x[4] = {{{0}}};
        for (int c = 0; c < plate->corners; c++)
            x[c] = mfq_vertex_of(skin, plate->vertex[c]);
        bool fits = mfq_list_push(*facets, plate->corners == 2 ? mfq_segment(x[0], x[1], p)
                                                               : mfq_triangle(x[0], x[1], x[2], p));
        if (!fits ||
            (plate->corners == 4 && !mfq_list_push(*facets, mfq_triangle(x[0], x[2], x[3], p)))) {
            mfq_free(facets->items);
            return mfq_out_of_memory("collecting the facets");
        }
    }
    return MFQ_OK;
}

mfq_status mfq_shape_of_skin(const mfq_skin *skin, mfq_shape **out)
{
    if (skin->mesh.dim == 2) {
        mfq_facet_list sides = {0};
        const mfq_status status = cut_into_facets(skin, &sides);
        for (int64_t i = 0; i < sides.count && !status; i++)
            sides.items[i].sheet = 0;
        return status ? status : mfq_shape_of_sides(sides, 1, (mfq_flaw){0}, out);
    }
    MFQ_LIST(int64_t) triangles = {0};
    bool fits = true;
    for (const mfq_plate *p = skin->plates.items; p < skin->plates.items + skin->plates.count; p++)
        for (int c = 2; c < p->corners && fits; c++)
            fits = mfq_list_push(triangles, p->vertex[0]) &&
                   mfq_list_push(triangles, p->vertex[c - 1]) &&
                   mfq_list_push(triangles, p->vertex[c]);
    const mfq_status status = fits ? mfq_shape_mesh(skin->mesh.vertex_count, skin->mesh.vertices,
                                                    triangles.count / 3, triangles.items, out)
                                   : mfq_out_of_memory("collecting the facets");
    mfq_free(triangles.items);
    return status;
}

/* A point of the plate's first facet. */
static mfq_xyz point_on(const mfq_skin *skin, const mfq_plate *plate)
{
    const mfq_xyz x = point_between(mfq_vertex_of(skin, plate->vertex[0]),
                                    mfq_vertex_of(skin, plate->vertex[1]), 0.47);
    return plate->corners == 2 ? x : point_between(x, mfq_vertex_of(skin, plate->vertex[2]), 0.31);
}

static mfq_status turn_surface(mfq_skin *skin, size_t size, char *note)
{
    mfq_shape *shape = NULL;
    const mfq_status status = mfq_shape_of_skin(skin, &shape);
    if (status)
        return mfq_fail(status,
                        "the mesh has no solid cells, so it is taken for a closed surface, but %s",
                        mfq_last_error());
    for (mfq_plate *p = skin->plates.items; p < skin->plates.items + skin->plates.count; p++) {
        mfq_foot foot;
        if (mfq_facets_nearest(shape->facets, point_on(skin, p), INFINITY, -1, &foot) &&
            point_dot(shape->facets->facet[foot.facet].normal, p->normal) < 0) {
            const int32_t first = p->vertex[0];
            p->vertex[0] = p->vertex[2];
            p->vertex[2] = first;
            p->normal = point_times(-1, p->normal);
        }
    }
    snprintf(note, size, "%s", shape->warning);
    mfq_shape_destroy(shape);
    return MFQ_OK;
}

static bool is_crack(const mfq_skin *skin, const mfq_plate *a, const mfq_plate *b, double near)
{
    int matches = 0;
    for (int i = 0; i < a->corners; i++)
        for (int j = 0; j < b->corners; j++)
            matches += point_distance(mfq_vertex_of(skin, a->vertex[i]),
                                      mfq_vertex_of(skin, b->vertex[j])) <= near;
    return a->body == b->body && matches >= mfq_max(a->corners, b->corners);
}

static bool is_covered(const mfq_skin *skin, const mfq_facets *facets, int64_t index)
{
    const double reach_share = 0.01; /* of a plate, so that a cell's far side is out of reach */
    const mfq_plate *plate = skin->plates.items + index;
    const double near = fmin(mfq_tolerance(&skin->bounds, sides_touch),
                             reach_share * pow(plate->area, 1.0 / (skin->mesh.dim - 1)));
    mfq_foot foot;
    if (!mfq_facets_nearest(facets, point_on(skin, plate), 2 * near, index, &foot))
        return false;
    const mfq_plate *other = skin->plates.items + facets->facet[foot.facet].sheet;
    return point_dot(plate->normal, other->normal) < -flush_cosine &&
           !is_crack(skin, plate, other, 2 * near);
}

static mfq_status drop_covered(mfq_skin *skin, size_t size, char *note)
{
    mfq_facet_list list = {0};
    mfq_facets *facets = NULL;
    mfq_status status = cut_into_facets(skin, &list);
    if (!status)
        status = mfq_facets_create(skin->mesh.dim, list.count, list.items, &facets);
    if (status)
        return status;
    mfq_flaw covered = {0};
    mfq_plate *plates = skin->plates.items;
    for (int64_t p = 0; p < skin->plates.count; p++)
        plates[p].node[0] = is_covered(skin, facets, p) ? -1 : 0;
    mfq_facets_destroy(facets);
    int64_t kept = 0;
    for (int64_t p = 0; p < skin->plates.count; p++)
        if (plates[p].node[0] < 0)
            mfq_note_flaw(&covered, plates[p].area / 2, point_on(skin, plates + p));
        else
            plates[kept++] = plates[p];
    skin->plates.count = kept;
    if (covered.measure > 0)
        snprintf(note, size,
                 "cells that touch without sharing their vertices were joined over %s of %.3g, as "
                 "at %s",
                 skin->mesh.dim == 2 ? "a length" : "an area", covered.measure,
                 point_text(skin->mesh.dim, covered.at).text);
    return kept > 0 ? MFQ_OK : mfq_fail(MFQ_INVALID_SHAPE, "the mesh's cells enclose nothing");
}

mfq_status mfq_settle_skin(mfq_skin *skin, size_t size, char *note)
{
    *note = '\0';
    const mfq_status status = mfq_check_extent(&skin->bounds);
    if (status)
        return status;
    return (skin->mesh.cell_dim < skin->mesh.dim ? turn_surface : drop_covered)(skin, size, note);
}
