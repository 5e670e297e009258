#include "mesh/contacts.h"

#include "base/fail.h"
#include "mesh/smooth/tuning.h"
#include "shape/mend/tuning.h"

enum { MOST_PROBES = 4096 }; /* for overlaps, since a ray's cost grows with the mesh */

bool mfq_may_touch(const mfq_surface_mesh *surface, const mfq_sheets_of_skin *sheets)
{
    const mfq_subface *subfaces = surface->subfaces.items;
    bool folds = false;
    for (int64_t side = 0; side < 4 * surface->subfaces.count && !folds; side++)
        folds = surface->mate[side] > side &&
                point_dot(subfaces[side / 4].normal, subfaces[surface->mate[side] / 4].normal) <
                    -sheet_cosine;
    return folds || sheets->open > 0 || sheets->bodies > 1;
}

/* Of the element behind a subface. */
static double thickness_at(const mfq_skin *skin, const mfq_subface *subface)
{
    const mfq_element *face = mfq_type_of_face(skin, subface->face);
    return fabs(mfq_element_measure(skin->complex, skin->faces.items[subface->face].element)) /
           (subface->area * face->pieces);
}

static bool match(const mfq_surface_mesh *surface, const mfq_subface *a, const mfq_subface *b,
                  double near)
{
    int matches = 0;
    for (int i = 0; i < a->corners; i++)
        for (int j = 0; j < b->corners; j++)
            matches += point_distance(surface->x[a->vertex[i]], surface->x[b->vertex[j]]) <= near;
    return matches >= mfq_max(a->corners, b->corners);
}

static double height_at(const mfq_skin *skin, const mfq_cubics *cubics, const mfq_facet *facet,
                        const double *share)
{
    return point_dot(mfq_lift_of_facet(skin, cubics, facet, share), facet->normal);
}

/* The nearest facet that faces a subface. */
typedef struct probe {
    const mfq_facets *facets;
    const mfq_facet *own;
    mfq_xyz at;
    double cosine;
    mfq_foot foot;
} probe;

static bool is_within_reach(void *context, const mfq_bounds *box)
{
    const probe *p = context;
    return bounds_distance2(box, p->at) <= p->foot.distance * p->foot.distance;
}

static void try_facet(void *context, const mfq_facet *facet)
{
    probe *p = context;
    if (point_dot(facet->normal, p->own->normal) < -p->cosine)
        mfq_improve_foot(p->facets, facet - p->facets->facet, p->at, &p->foot);
}

static bool lies_on_other(const mfq_skin *skin, const mfq_cubics *cubics, const mfq_facets *facets,
                          const mfq_facet *own)
{
    const mfq_surface_mesh *surface = &skin->surface;
    const mfq_subface *subface = surface->subfaces.items + own->sheet;
    const double size = subface->corners == 2 ? subface->area : sqrt(subface->area);
    const double near =
        2 * fmin(mfq_tolerance(&surface->bounds, sides_touch), touching_share * size);
    const double *share =
        subface->corners == 2 ? (double[]){0.5283, 0.4717, 0} : (double[]){0.3641, 0.325, 0.3109};
    probe p = {facets, own, mfq_point_on_facet(own, share), cubics ? sheet_cosine : flush_cosine,
               .foot = {.facet = -1, .distance = cubics ? size : near}};
    mfq_facets_search(facets, is_within_reach, try_facet, &p);
    if (p.foot.facet < 0)
        return false;
    const mfq_facet *facet = facets->facet + p.foot.facet;
    const mfq_subface *other = surface->subfaces.items + facet->sheet;
    const double thickness = fmin(thickness_at(skin, subface), thickness_at(skin, other));
    if (match(surface, subface, other, near) ||
        skin->faces.items[subface->face].element == skin->faces.items[other->face].element)
        return false;
    if (!cubics)
        return p.foot.distance < thickness / 4;
    const double ours = height_at(skin, cubics, own, share),
                 theirs = height_at(skin, cubics, facet, p.foot.share);
    const double gap = point_distance(point_step(p.at, ours, own->normal),
                                      point_step(p.foot.at, theirs, facet->normal));
    const double sag = fmax(fabs(ours), fabs(height_at(skin, cubics, facet, share)));
    return gap < fmin(near + meeting_share * sag, thickness / 4);
}

mfq_status mfq_find_contacts(mfq_skin *skin, const mfq_cubics *cubics, mfq_flaw *contact)
{
    const mfq_surface_mesh *surface = &skin->surface;
    mfq_facets *facets = NULL;
    bool *is_covered = mfq_calloc(surface->subfaces.count, sizeof *is_covered);
    const mfq_status status = is_covered ? mfq_facets_of_subfaces(surface, &facets)
                                         : mfq_out_of_memory("joining the blocks");
    const int64_t count = status ? 0 : facets->count;
#pragma omp parallel for schedule(dynamic, 256)
    for (int64_t i = 0; i < count; i++) {
        const mfq_facet *own = facets->facet + i;
        if (i == 0 || own->sheet != own[-1].sheet)
            is_covered[own->sheet] = lies_on_other(skin, cubics, facets, own);
    }
    const mfq_subface *subfaces = surface->subfaces.items;
    for (int64_t first = 0, end = 0; first < surface->subfaces.count && !status; first = end) {
        double area = 0, covered = 0;
        for (; end < surface->subfaces.count && subfaces[end].face == subfaces[first].face; end++) {
            area += subfaces[end].area;
            covered += is_covered[end] * subfaces[end].area;
        }
        if ((skin->faces.items[subfaces[first].face].is_inner = 2 * covered > area))
            mfq_note_flaw(contact, area / 2, mfq_point_on_subface(surface, first));
    }
    mfq_facets_destroy(facets);
    mfq_free(is_covered);
    return status;
}

/* A ray may slip between two facets, so all three must agree. */
static bool is_covered_twice(const mfq_facets *facets, mfq_xyz x)
{
    for (int ray = 0; ray < 3; ray++)
        if (mfq_facets_winding(facets, x, ray, NULL) < 2)
            return false;
    return true;
}

mfq_status mfq_find_overlaps(const mfq_skin *skin, mfq_flaw *overlap)
{
    const mfq_surface_mesh *surface = &skin->surface;
    const int64_t stride = 1 + surface->subfaces.count / MOST_PROBES;
    mfq_facets *facets = NULL;
    const mfq_status status = mfq_facets_of_subfaces(surface, &facets);
    for (int64_t p = 0; p < surface->subfaces.count && !status; p += stride) {
        const mfq_subface *subface = surface->subfaces.items + p;
        const mfq_xyz x = mfq_point_on_subface(surface, p);
        if (!skin->faces.items[subface->face].is_inner &&
            is_covered_twice(facets,
                             point_step(x, -thickness_at(skin, subface) / 4, subface->normal)))
            mfq_note_flaw(overlap, (double)stride * subface->area, x);
    }
    mfq_facets_destroy(facets);
    return status;
}
