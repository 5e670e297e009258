#include "shape/facets/faceted.h"

#include "base/fail.h"
#include "base/memory.h"
#include "shape/layout.h"

/* Lengths as shares of the shape's diameter. */
static const double probe_offset = 1e-8;    /* off a facet: above rounding, below any wall */
static const double crossing_depth = 1e-5;  /* slivers of single precision cross by less */
static const double least_thickness = 1e-9; /* volume / area of something that is not flat */

/* Votes are weighed by area; this many settle a sheet's side, unless the sheet has fewer. */
enum { VOTES = 32 };

typedef struct poll {
    double measure;  /* of the sheet */
    double unpolled; /* the measure passed since the last vote */
    double outward;
} poll;

/* 1 if the normal points out, -1 if in, and 0 on a wall with the same on both sides. */
static int vote(const mfq_facets *facets, const mfq_facet *facet, double offset)
{
    const mfq_xyz centre = mfq_facet_centre(facets->corners, facet);
    offset = fmax(offset, 1e-14 * point_norm(centre));
    return mfq_facets_enclose(facets, point_step(centre, -offset, facet->normal)) -
           mfq_facets_enclose(facets, point_step(centre, offset, facet->normal));
}

static mfq_status turn_outward(mfq_facets *facets, int64_t sheets, double offset, double *sign)
{
    poll *polls = mfq_calloc(sheets, sizeof *polls);
    if (!polls)
        return mfq_out_of_memory("orienting the facets");
    const mfq_facet *end = facets->facet + facets->count;
    for (const mfq_facet *facet = facets->facet; facet < end; facet++)
        polls[facet->sheet].measure += mfq_facet_measure(facets->corners, facet);
    for (const mfq_facet *facet = facets->facet; facet < end; facet++) {
        poll *own = polls + facet->sheet;
        own->unpolled += mfq_facet_measure(facets->corners, facet);
        if (own->unpolled >= own->measure / VOTES) {
            own->outward += own->unpolled * vote(facets, facet, offset);
            own->unpolled = 0;
        }
    }
    for (mfq_facet *facet = facets->facet; facet < end; facet++)
        if (polls[facet->sheet].outward < 0)
            facet->normal = point_times(-1, facet->normal);
    for (int64_t sheet = 0; sign && sheet < sheets; sheet++)
        sign[sheet] = polls[sheet].outward < 0 ? -1 : 1;
    mfq_free(polls);
    return MFQ_OK;
}

mfq_status mfq_shape_set_facets(mfq_shape *shape, int64_t count, mfq_facet *facet, int64_t sheets,
                                double *sign)
{
    mfq_status status = mfq_facets_create(shape->dim, count, facet, &shape->facets);
    if (status)
        return status;
    shape->bounds = shape->facets->box[0].bounds;
    status = mfq_check_extent(&shape->bounds);
    if (status)
        return status;
    return turn_outward(shape->facets, sheets, probe_offset * bounds_diameter(&shape->bounds),
                        sign);
}

typedef struct crossing {
    mfq_xyz from, to; /* a side of a facet */
    double depth;
    bool found;
    mfq_xyz at;
} crossing;

static void note_crossing(void *context, const mfq_facet *facet, double t)
{
    crossing *side = context;
    const double rise = fabs(point_dot(point_minus(side->to, side->from), facet->normal));
    if (fmin(t, 1 - t) * rise > side->depth) {
        side->found = true;
        side->at = point_between(side->from, side->to, t);
    }
}

/* Where facets cross, "inside" has no one meaning. */
static mfq_status check_crossings(const mfq_shape *shape)
{
    const mfq_facets *facets = shape->facets;
    crossing side = {.depth = crossing_depth * bounds_diameter(&shape->bounds)};
    for (int64_t i = 0; i < facets->count && !side.found; i++)
        for (int c = 0; c < (shape->dim == 2 ? 1 : 3); c++) {
            side.from = facets->facet[i].corner[c];
            side.to = facets->facet[i].corner[(c + 1) % 3];
            mfq_facets_cast(facets, side.from, point_minus(side.to, side.from), 1, note_crossing,
                            &side);
        }
    if (!side.found)
        return MFQ_OK;
    return mfq_fail(MFQ_INVALID_SHAPE, "the %s crosses itself at %s; %s",
                    shape->dim == 2 ? "polygon" : "mesh", point_text(shape->dim, side.at).text,
                    shape->dim == 2 ? "list each ring's vertices in their order around it, and "
                                      "merge rings that overlap"
                                    : "unite the bodies that overlap, or repair the mesh");
}

/* The divergence theorem for the field x - origin. */
static mfq_status set_measures(mfq_shape *shape)
{
    const mfq_xyz origin = point_between(shape->bounds.lower, shape->bounds.upper, 0.5);
    shape->volume = shape->boundary_measure = 0;
    for (int64_t i = 0; i < shape->facets->count; i++) {
        const mfq_facet *facet = shape->facets->facet + i;
        const double measure = mfq_facet_measure(shape->dim, facet);
        const double height = point_dot(point_minus(facet->corner[0], origin), facet->normal);
        shape->boundary_measure += measure;
        shape->volume += measure * height / shape->dim;
    }
    if (shape->volume > least_thickness * bounds_diameter(&shape->bounds) * shape->boundary_measure)
        return MFQ_OK;
    return mfq_fail(MFQ_INVALID_SHAPE, "the %s; check its coordinates",
                    shape->dim == 2 ? "polygon encloses no area" : "mesh encloses no volume");
}

mfq_status mfq_shape_set_flat_facets(mfq_shape *shape, int64_t count, mfq_facet *facet,
                                     int64_t sheets)
{
    mfq_status status = mfq_shape_set_facets(shape, count, facet, sheets, NULL);
    if (!status)
        status = check_crossings(shape);
    return status ? status : set_measures(shape);
}

bool mfq_flat_holds(const mfq_shape *shape, mfq_xyz x, double depth, double from_inside)
{
    const bool anchored = isfinite(from_inside);
    mfq_foot foot;
    if (mfq_facets_nearest(shape->facets, x, anchored ? fmax(depth, from_inside) : depth, -1,
                           &foot))
        return foot.distance >= depth && mfq_facets_enclose(shape->facets, x);
    return anchored || mfq_facets_enclose(shape->facets, x);
}

bool mfq_flat_project(const mfq_shape *shape, mfq_xyz x, double reach, mfq_spot *spot)
{
    mfq_foot foot;
    if (!mfq_facets_nearest(shape->facets, x, reach, -1, &foot))
        return false;
    *spot = (mfq_spot){foot.at, shape->facets->facet[foot.facet].normal};
    return true;
}

typedef struct sowing {
    mfq_layout *layout;
    mfq_seed_visitor visit;
    void *context;
    mfq_xyz normal;
} sowing;

/* The share of a segment, from t on, that is one spacing long or is all that is left. */
static double stride(mfq_layout *layout, mfq_xyz a, mfq_xyz b, double t)
{
    return fmin(1 - t, mfq_layout_spacing(layout, point_between(a, b, t)) / point_distance(a, b));
}

static void sow_segment(const sowing *seeds, mfq_xyz a, mfq_xyz b)
{
    for (double t = 0; t < 1 - 1e-9 && !seeds->layout->status;) {
        const double step = stride(seeds->layout, a, b, t);
        const mfq_spot seed = {point_between(a, b, t + step / 2), seeds->normal};
        seeds->visit(seeds->layout, seeds->context, seed);
        t += step;
    }
}

/* In rows parallel to the longest side, so that a needle costs no more than its length. */
static void sow_triangle(const sowing *seeds, const mfq_xyz *corner)
{
    int apex = 0;
    for (int c = 1; c < 3; c++)
        if (point_distance2(corner[(c + 1) % 3], corner[(c + 2) % 3]) >
            point_distance2(corner[(apex + 1) % 3], corner[(apex + 2) % 3]))
            apex = c;
    const mfq_xyz a = corner[(apex + 1) % 3], b = corner[(apex + 2) % 3], top = corner[apex];
    const mfq_xyz along = point_unit(point_minus(b, a));
    const mfq_xyz base = point_step(a, point_dot(point_minus(top, a), along), along);
    for (double t = 0; t < 1 - 1e-9 && !seeds->layout->status;) {
        const double step = stride(seeds->layout, base, top, t);
        sow_segment(seeds, point_between(a, top, t + step / 2),
                    point_between(b, top, t + step / 2));
        t += step;
    }
}

void mfq_visit_facet_seeds(const mfq_shape *shape, mfq_layout *layout, mfq_seed_visitor visit,
                           void *context)
{
    for (int64_t i = 0; i < shape->facets->count; i++) {
        const mfq_facet *facet = shape->facets->facet + i;
        const sowing seeds = {layout, visit, context, facet->normal};
        if (point_dot(facet->normal, facet->normal) == 0)
            continue;
        if (shape->dim == 2)
            sow_segment(&seeds, facet->corner[0], facet->corner[1]);
        else
            sow_triangle(&seeds, facet->corner);
    }
}
