#include "shape/facets/faceted.h"

#include "base/fail.h"
#include "base/memory.h"
#include "shape/mend/tuning.h"
#include "shape/placer.h"

/* Votes are weighed by area; this many settle a sheet's side, unless the sheet has fewer. */
enum { VOTES = 32 };

typedef struct poll {
    double measure;  /* of the sheet */
    double unpolled; /* the measure passed since the last vote */
    double outward;
} poll;

/* 1 if the normal points out, -1 if in, and 0 on a wall with the same on both sides. The
 * offset is below the thickness of any wall. */
static int vote(const mfq_facets *facets, const mfq_facet *facet, double offset)
{
    const mfq_xyz centre = mfq_facet_centre(facets->corners, facet);
    offset = fmax(offset, rounding * point_norm(centre));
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
    for (int64_t sheet = 0; sheet < sheets; sheet++)
        sign[sheet] = polls[sheet].outward < 0 ? -1 : 1;
    mfq_free(polls);
    return MFQ_OK;
}

mfq_status mfq_shape_take_facets(mfq_shape *shape, int64_t count, mfq_facet *facet)
{
    mfq_facets_destroy(shape->facets);
    shape->facets = NULL;
    if (count == 0) {
        mfq_free(facet);
        return MFQ_OK;
    }
    const mfq_status status = mfq_facets_create(shape->dim, count, facet, &shape->facets);
    if (status)
        return status;
    shape->bounds = shape->facets->box[0].bounds;
    return mfq_check_extent(&shape->bounds);
}

mfq_status mfq_shape_set_facets(mfq_shape *shape, int64_t count, mfq_facet *facet, int64_t sheets,
                                double *sign)
{
    const mfq_status status = mfq_shape_take_facets(shape, count, facet);
    return status || count == 0
               ? status
               : turn_outward(shape->facets, sheets,
                              sides_touch / 10 * bounds_diameter(&shape->bounds), sign);
}

/* The divergence theorem for the field x - origin. Returns the integral of the normal. */
static mfq_xyz set_measures(mfq_shape *shape)
{
    const mfq_xyz origin = bounds_centre(&shape->bounds);
    mfq_xyz leak = {{0}};
    for (int64_t i = 0; shape->facets && i < shape->facets->count; i++) {
        const mfq_facet *facet = shape->facets->facet + i;
        const double measure = mfq_facet_measure(shape->dim, facet);
        const double height = point_dot(point_minus(facet->corner[0], origin), facet->normal);
        shape->boundary_measure += measure;
        shape->volume += measure * height / shape->dim;
        leak = point_step(leak, measure, facet->normal);
    }
    return leak;
}

mfq_status mfq_finish_flat_shape(mfq_shape *shape, const mfq_mending *mending)
{
    const double leak = point_norm(set_measures(shape)), measure = shape->boundary_measure;
    const mfq_status status =
        mfq_judge_mending(mending, shape->dim, measure, sizeof shape->warning, shape->warning);
    if (status)
        return status;
    shape->is_mended = *shape->warning;
    if (shape->dim == 3)
        mfq_remark_on_cavities(mending, sizeof shape->warning, shape->warning);
    if (!(shape->volume > 10 * same_place * bounds_diameter(&shape->bounds) * measure))
        return mfq_fail(MFQ_INVALID_SHAPE, "the %s; check its coordinates",
                        shape->dim == 2 ? "polygon encloses no area"
                                        : "mesh encloses no volume: its triangles are collapsed, "
                                          "or lie back to back");
    /* Slits as wide as the tolerances of mending leave a smaller mean normal. */
    if (leak > 10 * six_digits * measure)
        return mfq_fail(MFQ_INVALID_SHAPE,
                        "the parts that touch or overlap near %s could not be united; unite them "
                        "in the program that made them",
                        point_text(shape->dim, mending->hidden.at).text);
    return MFQ_OK;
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

bool mfq_flat_project(const mfq_shape *shape, mfq_xyz x, double reach, mfq_surfel *surfel)
{
    mfq_foot foot;
    if (!mfq_facets_nearest(shape->facets, x, reach, -1, &foot))
        return false;
    *surfel = (mfq_surfel){foot.at, shape->facets->facet[foot.facet].normal};
    return true;
}

static bool surfel_at_foot(const mfq_shape *shape, const mfq_foot *foot, mfq_surfel *surfel)
{
    return shape->kind->surfel_over(shape, foot->facet, point_from(3, foot->share), surfel);
}

bool mfq_curved_project(const mfq_shape *shape, mfq_xyz x, double reach, mfq_surfel *surfel)
{
    mfq_foot foot;
    return mfq_facets_nearest(shape->facets, x, reach + shape->deviation, -1, &foot) &&
           surfel_at_foot(shape, &foot, surfel);
}

/* Beside an edge the other side has a say too: both must agree at a ridge, and one in a valley. */
static bool is_behind_both(const mfq_shape *shape, mfq_xyz x, const mfq_foot *foot, bool is_behind)
{
    const mfq_facet *own = shape->facets->facet + foot->facet;
    mfq_foot beside;
    mfq_surfel surfel;
    if (!mfq_facets_nearest(shape->facets, x, 2 * shape->deviation, own->sheet, &beside) ||
        !surfel_at_foot(shape, &beside, &surfel))
        return is_behind;
    const mfq_xyz onward = point_minus(
        mfq_facet_centre(shape->dim, shape->facets->facet + beside.facet), own->corner[0]);
    const bool is_behind_other = point_dot(point_minus(surfel.at, x), surfel.normal) > 0;
    return point_dot(onward, own->normal) < 0 ? is_behind && is_behind_other
                                              : is_behind || is_behind_other;
}

/* The facets decide, except so close to them that the true boundary may pass on either side. */
bool mfq_curved_holds(const mfq_shape *shape, mfq_xyz x, double depth, double from_inside)
{
    mfq_foot foot;
    mfq_surfel surfel;
    if (!mfq_facets_nearest(shape->facets, x, depth + shape->deviation, -1, &foot))
        return mfq_flat_holds(shape, x, 0, from_inside + 2 * shape->deviation);
    if (foot.distance < depth - shape->deviation || !surfel_at_foot(shape, &foot, &surfel))
        return false;
    if (foot.distance > shape->deviation)
        return point_distance(x, surfel.at) >= depth && mfq_facets_enclose(shape->facets, x);
    const bool is_behind = point_dot(point_minus(surfel.at, x), surfel.normal) > depth;
    return depth > 0 ? is_behind : is_behind_both(shape, x, &foot, is_behind);
}

typedef struct sowing {
    mfq_placer *placer;
    mfq_seed_visitor visit;
    void *context;
    mfq_xyz normal;
} sowing;

/* The share of a segment, from t on, that is one spacing long or is all that is left. */
static double stride(mfq_placer *placer, mfq_xyz a, mfq_xyz b, double t)
{
    return fmin(1 - t, mfq_placer_spacing(placer, point_between(a, b, t)) / point_distance(a, b));
}

static void sow_segment(const sowing *seeds, mfq_xyz a, mfq_xyz b)
{
    for (double t = 0; t < 1 - same_place && !seeds->placer->status;) {
        const double step = stride(seeds->placer, a, b, t);
        const mfq_surfel seed = {point_between(a, b, t + step / 2), seeds->normal};
        seeds->visit(seeds->placer, seeds->context, seed);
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
    for (double t = 0; t < 1 - same_place && !seeds->placer->status;) {
        const double step = stride(seeds->placer, base, top, t);
        sow_segment(seeds, point_between(a, top, t + step / 2),
                    point_between(b, top, t + step / 2));
        t += step;
    }
}

void mfq_visit_facet_seeds(const mfq_shape *shape, mfq_placer *placer, mfq_seed_visitor visit,
                           void *context)
{
    for (int64_t i = 0; i < shape->facets->count; i++) {
        const mfq_facet *facet = shape->facets->facet + i;
        const sowing seeds = {placer, visit, context, facet->normal};
        if (!mfq_has_normal(facet))
            continue;
        if (shape->dim == 2)
            sow_segment(&seeds, facet->corner[0], facet->corner[1]);
        else
            sow_triangle(&seeds, facet->corner);
    }
}
