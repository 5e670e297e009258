#include "cut/level.h"

#include "base/fail.h"
#include "cut/tuning.h"
#include "shape/level_set/level_set.h"

#include <string.h>

enum { MOST_LEAVES = 100000 };

typedef struct descent {
    mfq_cutting *cutting;
    const mfq_shape *shape;
    mfq_level_room *room;
    int64_t leaves;
} descent;

typedef struct sampling {
    mfq_interpolation level;
    double steepness;
    int side;      /* as mfq_level_side() */
    bool is_mixed; /* the values have both signs */
    bool leaks;    /* one on the shape's bounds is inside */
} sampling;

/* A level that is not a number means outside. */
static sampling sample(const mfq_cutting *cutting, const mfq_shape *shape, const mfq_bounds *box,
                       mfq_poly *p)
{
    const mfq_lobatto *grid = &cutting->square.grid;
    const int count = mfq_poly_expect(grid, shape->dim, p);
    sampling found = {0};
    double least = INFINITY, most = -INFINITY;
    int inside = 0;
    for (int i = 0; i < count; i++) {
        const mfq_xyz x = bounds_at(box, mfq_poly_node(grid, p, i));
        const double level = p->c[i] = mfq_level(shape, x);
        least = level < least && isfinite(level) ? level : least;
        most = level > most && isfinite(level) ? level : most;
        inside += level < 0;
        found.leaks |= level < 0 && bounds_faces_at(shape->dim, &shape->bounds, x);
    }
    const double largest = least <= most ? fmax(-least, most) : 1;
    for (int i = 0; i < count; i++)
        p->c[i] = isfinite(p->c[i]) ? p->c[i] : p->c[i] < 0 ? -largest : largest;
    const double spread = fmax(0, most - least), diameter = bounds_diameter(box);
    found.level = mfq_poly_interpolate(
        grid, noise_grains * (cutting->grain * spread / diameter + DBL_EPSILON * largest), p);
    found.steepness = 2 * found.level.range / diameter;
    found.is_mixed = inside % count > 0;
    const bool is_rough = found.level.error > slow_decay * found.level.tail &&
                          found.level.tail > crease_miss * found.level.range;
    const double reach = (is_rough ? rough_range : 1) * found.level.range + 4 * found.level.tail;
    if (fabs(found.level.mean) >= reach && !found.is_mixed)
        found.side = inside ? -1 : 1;
    return found;
}

static bool is_too_long(const mfq_shape *shape, const mfq_bounds *box)
{
    return bounds_extent(box, bounds_longest_axis(box)) >
           longest_leaf * bounds_extent(&shape->bounds, bounds_longest_axis(&shape->bounds));
}

/* The level need not make sense beyond the shape's bounds. False if nothing is left. */
static bool clip_to(const mfq_shape *shape, mfq_bounds *box)
{
    for (int k = 0; k < shape->dim; k++) {
        box->lower.x[k] = fmax(box->lower.x[k], shape->bounds.lower.x[k]);
        box->upper.x[k] = fmin(box->upper.x[k], shape->bounds.upper.x[k]);
        if (box->lower.x[k] >= box->upper.x[k])
            return false;
    }
    return true;
}

int mfq_level_side(const mfq_cutting *cutting, const mfq_shape *shape, const mfq_bounds *box,
                   mfq_level_room *room)
{
    mfq_bounds part = *box;
    if (!clip_to(shape, &part))
        return 1;
    if (is_too_long(shape, &part))
        return 0;
    const sampling found = sample(cutting, shape, &part, room->chart.level);
    return found.leaks ? 0 : found.side;
}

/* Where two bodies touch in a face of the box, the level is zero between them, but no boundary. */
static void drop_contact(const descent *d, int64_t first)
{
    mfq_cut *cut = d->cutting->cut;
    const double nudge = nudge_grains * d->cutting->grain;
    const mfq_bounds within = bounds_widened(d->shape->dim, cut->box, -4 * nudge);
    int64_t kept = first;
    for (int64_t i = first; i < cut->spots.count; i++) {
        const mfq_weighted_spot own = cut->spots.items[i];
        if (bounds_distance2(&within, own.spot.at) > 0 &&
            mfq_level(d->shape, point_step(own.spot.at, 16 * nudge, own.spot.normal)) < 0)
            cut->area -= own.weight;
        else
            cut->spots.items[kept++] = own;
    }
    cut->spots.count = kept;
}

/* Cuts the room's chart, or else leaves the cut as it was. */
static bool try_chart(const descent *d, bool is_fitted, double tolerance, double error)
{
    mfq_cutting *cutting = d->cutting;
    const mfq_cut before = *cutting->cut;
    const int64_t stride = cutting->stride;
    cutting->stride = is_fitted ? 1 : stride;
    const bool is_sound =
        mfq_cut_chart(cutting, &d->room->chart, tolerance) &&
        (!is_fitted || mfq_lie_on_level(cutting->cut, before.spots.count, d->shape, &d->room->chart,
                                        4 * tolerance));
    cutting->stride = stride;
    mfq_cut *cut = cutting->cut;
    if (is_sound) {
        if (cutting->use == MFQ_CUT_RULES && !is_fitted)
            drop_contact(d, before.spots.count);
        cut->doubt += error * (cut->area - before.area);
        return true;
    }
    memcpy(cut->moments, before.moments, sizeof before.moments);
    cut->area = before.area;
    cut->spots.count = before.spots.count;
    return false;
}

/* Small leaves lie along lines or at points, so each may be less accurate. */
static bool cut_leaf(const descent *d, const sampling *found, const mfq_bounds *box)
{
    const mfq_cutting *cutting = d->cutting;
    mfq_chart *chart = &d->room->chart;
    const double whole = bounds_diameter(&cutting->cut->box), size = bounds_diameter(box);
    const double nudge = nudge_grains * cutting->grain;
    const double tolerance = fmax(cutting->accuracy * whole * whole / size, 4 * nudge);
    const double error = found->level.error / found->steepness;
    chart->box = *box;
    chart->count = 1;
    chart->twins[0] = 0;
    chart->error = 4 * error;
    chart->inside = 2;
    chart->level->c[0] += nudge * found->steepness;
    if (size <= 4 * tolerance) {
        mfq_flatten_chart(chart);
        chart->error = 0;
        return try_chart(d, false, size, size);
    }
    if (error <= tolerance)
        return try_chart(d, false, tolerance, error);
    if (found->level.error < slow_decay * found->level.tail)
        return false;
    if (error > crease_miss * size)
        return mfq_fit_creases(cutting, d->shape, found->is_mixed ? 0 : found->level.mean,
                               tolerance, d->room) &&
               try_chart(d, true, tolerance, fmin(tolerance, chart->error));
    return (seam_share * error <= tolerance || size < finest_seam * whole) &&
           try_chart(d, false, tolerance, seam_share * error);
}

static mfq_status descend(descent *d, const mfq_bounds *box)
{
    const mfq_shape *shape = d->shape;
    if (++d->leaves > MOST_LEAVES)
        return mfq_fail(
            MFQ_INVALID_SHAPE,
            "the level set is too rough near %s; it must be smooth but for creases, with "
            "a gradient that does not vanish on the boundary",
            point_text(shape->dim, bounds_centre(box)).text);
    if (!is_too_long(shape, box)) {
        const sampling found = sample(d->cutting, shape, box, d->room->chart.level);
        if (found.leaks)
            return mfq_fail(MFQ_INVALID_SHAPE,
                            "the domain leaves its box near %s; give a larger box, or a bounded "
                            "domain",
                            point_text(shape->dim, bounds_centre(box)).text);
        if (found.side < 0)
            mfq_add_whole(d->cutting, box);
        mfq_thin_spots(d->cutting);
        if (found.side || cut_leaf(d, &found, box))
            return MFQ_OK;
    }
    mfq_bounds parts[8];
    const int count = bounds_split(shape->dim, box, off_middle, parts);
    mfq_status status = MFQ_OK;
    for (int i = 0; i < count && !status && d->cutting->fits; i++)
        status = descend(d, parts + i);
    return status;
}

mfq_status mfq_cut_level(mfq_cutting *cutting, const mfq_shape *shape, mfq_level_room *room)
{
    mfq_bounds box = cutting->cut->box;
    return clip_to(shape, &box) ? descend(&(descent){cutting, shape, room, 0}, &box) : MFQ_OK;
}
