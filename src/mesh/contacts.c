#include "mesh/contacts.h"

#include "base/fail.h"
#include "mesh/smooth/tuning.h"
#include "shape/mend/tuning.h"

enum { MOST_PROBES = 4096 }; /* for overlaps, since a ray's cost grows with the mesh */

bool mfq_may_touch(const mfq_plating *plating, const mfq_sheets_of_skin *sheets)
{
    const mfq_plate *plates = plating->plates.items;
    bool folds = false;
    for (int64_t side = 0; side < 4 * plating->plates.count && !folds; side++)
        folds = plating->mate[side] > side &&
                point_dot(plates[side / 4].normal, plates[plating->mate[side] / 4].normal) <
                    -sheet_cosine;
    return folds || sheets->open > 0 || sheets->bodies > 1;
}

/* Of the cell behind a plate. */
static double thickness_at(const mfq_skin *skin, const mfq_plate *plate)
{
    const mfq_element *face = mfq_element_of_face(skin, plate->face);
    return fabs(mfq_cell_measure(skin->complex, skin->faces.items[plate->face].cell)) /
           (plate->area * face->pieces);
}

static bool match(const mfq_plating *plating, const mfq_plate *a, const mfq_plate *b, double near)
{
    int matches = 0;
    for (int i = 0; i < a->corners; i++)
        for (int j = 0; j < b->corners; j++)
            matches += point_distance(plating->x[a->vertex[i]], plating->x[b->vertex[j]]) <= near;
    return matches >= mfq_max(a->corners, b->corners);
}

static double height_at(const mfq_skin *skin, const mfq_bulges *bulges, const mfq_facet *facet,
                        const double *share)
{
    return point_dot(mfq_lift_of_facet(skin, bulges, facet, share), facet->normal);
}

/* The nearest facet that faces a plate. */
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

static bool lies_on_other(const mfq_skin *skin, const mfq_bulges *bulges, const mfq_facets *facets,
                          const mfq_facet *own)
{
    const mfq_plating *plating = &skin->plating;
    const mfq_plate *plate = plating->plates.items + own->sheet;
    const double size = plate->corners == 2 ? plate->area : sqrt(plate->area);
    const double near =
        2 * fmin(mfq_tolerance(&plating->bounds, sides_touch), touching_share * size);
    const double *share =
        plate->corners == 2 ? (double[]){0.5283, 0.4717, 0} : (double[]){0.3641, 0.325, 0.3109};
    probe p = {facets, own, mfq_point_on_facet(own, share), bulges ? sheet_cosine : flush_cosine,
               .foot = {.facet = -1, .distance = bulges ? size : near}};
    mfq_facets_search(facets, is_within_reach, try_facet, &p);
    if (p.foot.facet < 0)
        return false;
    const mfq_facet *facet = facets->facet + p.foot.facet;
    const mfq_plate *other = plating->plates.items + facet->sheet;
    const double thickness = fmin(thickness_at(skin, plate), thickness_at(skin, other));
    if (match(plating, plate, other, near) ||
        skin->faces.items[plate->face].cell == skin->faces.items[other->face].cell)
        return false;
    if (!bulges)
        return p.foot.distance < thickness / 4;
    const double ours = height_at(skin, bulges, own, share),
                 theirs = height_at(skin, bulges, facet, p.foot.share);
    const double gap = point_distance(point_step(p.at, ours, own->normal),
                                      point_step(p.foot.at, theirs, facet->normal));
    const double sag = fmax(fabs(ours), fabs(height_at(skin, bulges, facet, share)));
    return gap < fmin(near + meeting_share * sag, thickness / 4);
}

mfq_status mfq_find_contacts(mfq_skin *skin, const mfq_bulges *bulges, mfq_flaw *contact)
{
    const mfq_plating *plating = &skin->plating;
    mfq_facets *facets = NULL;
    bool *is_covered = mfq_calloc(plating->plates.count, sizeof *is_covered);
    const mfq_status status = is_covered ? mfq_facets_of_plates(plating, &facets)
                                         : mfq_out_of_memory("joining the blocks");
    const int64_t count = status ? 0 : facets->count;
#pragma omp parallel for schedule(dynamic, 256)
    for (int64_t i = 0; i < count; i++) {
        const mfq_facet *own = facets->facet + i;
        if (i == 0 || own->sheet != own[-1].sheet)
            is_covered[own->sheet] = lies_on_other(skin, bulges, facets, own);
    }
    const mfq_plate *plates = plating->plates.items;
    for (int64_t first = 0, end = 0; first < plating->plates.count && !status; first = end) {
        double area = 0, covered = 0;
        for (; end < plating->plates.count && plates[end].face == plates[first].face; end++) {
            area += plates[end].area;
            covered += is_covered[end] * plates[end].area;
        }
        if ((skin->faces.items[plates[first].face].is_inner = 2 * covered > area))
            mfq_note_flaw(contact, area / 2, mfq_point_on_plate(plating, first));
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
    const mfq_plating *plating = &skin->plating;
    const int64_t stride = 1 + plating->plates.count / MOST_PROBES;
    mfq_facets *facets = NULL;
    const mfq_status status = mfq_facets_of_plates(plating, &facets);
    for (int64_t p = 0; p < plating->plates.count && !status; p += stride) {
        const mfq_plate *plate = plating->plates.items + p;
        const mfq_xyz x = mfq_point_on_plate(plating, p);
        if (!skin->faces.items[plate->face].is_inner &&
            is_covered_twice(facets, point_step(x, -thickness_at(skin, plate) / 4, plate->normal)))
            mfq_note_flaw(overlap, (double)stride * plate->area, x);
    }
    mfq_facets_destroy(facets);
    return status;
}
