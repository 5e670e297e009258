#include "cut/level.h"

#include "base/fail.h"
#include "cut/tuning.h"
#include "shape/level_set/level_set.h"

#include <string.h>

enum { MOST_LEAVES = 100000, MOST_DEPTH = 80, MANY_LEAVES = 200 };

typedef struct descent {
    mfq_cutting *cutting;
    const mfq_shape *shape;
    mfq_level_room *room;
    int leaves, at_depth[MOST_DEPTH + 1];
} descent;

typedef struct sampling {
    mfq_interpolation level;
    double steepness;
    int side;      /* as mfq_level_side() */
    bool is_mixed; /* the values have both signs */
    bool leaks;    /* one on the shape's bounds is inside */
} sampling;

/* A callback's level is one clause, which may be anything. */
static const mfq_clauses sole_clause = {1, {0}, {1}, .inside = 2, .may_crease = true};

static void take_values(const mfq_shape *shape, const mfq_clauses *clauses, int clause, int count,
                        const mfq_xyz *x, double *values)
{
    const mfq_level_set *set = (const mfq_level_set *)shape;
    for (int i = 0; i < count && !set->known; i++)
        values[i] = mfq_level(shape, x[i]);
    if (set->known)
        set->known->values(set->context, clauses->side[clause], count, x, values);
    if (clauses->sign[clause] < 0)
        mfq_multiply(count, values, -1);
}

/* Interpolates a clause, and nudges it inward. One that is not a number means outside. */
static sampling sample(const mfq_cutting *cutting, const mfq_lobatto *grid, const mfq_shape *shape,
                       const mfq_bounds *box, const mfq_clauses *clauses, int clause, mfq_poly *p)
{
    mfq_xyz x[MFQ_POLY_SIZE];
    const int count = mfq_lobatto_nodes(grid, shape->dim, box, p, x);
    take_values(shape, clauses, clause, count, x, p->c);
    sampling found = {0};
    double least = INFINITY, most = -INFINITY;
    int inside = 0, finite = 0;
    for (int i = 0; i < count; i++) {
        inside += p->c[i] < 0;
        if (!isfinite(p->c[i]))
            continue;
        finite++;
        least = p->c[i] < least ? p->c[i] : least;
        most = p->c[i] > most ? p->c[i] : most;
    }
    const bool may_leak =
        !mfq_knowledge_of(shape) && bounds_faces_at(shape->dim, &shape->bounds, box->lower) +
                                        bounds_faces_at(shape->dim, &shape->bounds, box->upper);
    const double largest = finite ? fmax(-least, most) : 1;
    for (int i = 0; i < count && (may_leak || finite < count); i++) {
        found.leaks |= may_leak && p->c[i] < 0 && bounds_faces_at(shape->dim, &shape->bounds, x[i]);
        p->c[i] = isfinite(p->c[i]) ? p->c[i] : p->c[i] < 0 ? -largest : largest;
    }
    const double spread = fmax(0, most - least), diameter = bounds_diameter(box);
    found.level = mfq_poly_interpolate(
        grid, noise_grains * (cutting->grain * spread / diameter + DBL_EPSILON * largest), p);
    mfq_xyz slope = {{0}};
    for (int k = 0, stride = 1; k < shape->dim; stride *= p->terms[k++])
        slope.x[k] = p->terms[k] > 1 ? 2 * p->c[stride] / bounds_extent(box, k) : 0;
    found.steepness = fmax(point_norm(slope), 2 * found.level.range / diameter);
    const double nudge = cutting->nudge * found.steepness;
    p->c[0] += nudge;
    found.is_mixed = inside % count > 0;
    const bool is_rough = found.level.error > slow_decay * found.level.tail &&
                          found.level.tail > crease_miss * found.level.range;
    const double reach = (is_rough ? rough_range : 1) * found.level.range + 4 * found.level.tail;
    if (fabs(found.level.mean) >= reach + (inside ? 2 * nudge : 0) && !found.is_mixed)
        found.side = inside ? -1 : 1;
    return found;
}

/* A formula's bounds allow for the nudge, and for their own rounding. */
static mfq_bounds with_margin(const mfq_cutting *cutting, const mfq_bounds *box)
{
    return bounds_widened(cutting->dim, *box, 2 * cutting->nudge);
}

static bool is_within(const mfq_shape *shape, const mfq_bounds *box, double share)
{
    return bounds_extent(box, bounds_longest_axis(box)) <=
           share * bounds_extent(&shape->bounds, bounds_longest_axis(&shape->bounds));
}

/* False if the box is too large for its samples to show all. */
static bool find_clauses(const mfq_cutting *cutting, const mfq_shape *shape, const mfq_bounds *box,
                         mfq_clauses *clauses)
{
    const mfq_level_set *set = (const mfq_level_set *)shape;
    const mfq_bounds wider = with_margin(cutting, box);
    *clauses = sole_clause;
    return set->known ? set->known->describe(set->context, &wider, clauses)
                      : is_within(shape, box, longest_leaf);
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
    const mfq_level_set *set = (const mfq_level_set *)shape;
    if (set->known) {
        part = with_margin(cutting, box);
        return set->known->side_of(set->context, &part);
    }
    mfq_clauses clauses;
    if (!find_clauses(cutting, shape, &part, &clauses))
        return 0;
    const sampling found =
        sample(cutting,
               is_within(shape, &part, longest_leaf / 2) ? &cutting->glance : &cutting->square.grid,
               shape, &part, &clauses, 0, room->implicit.level);
    return found.leaks ? 0 : found.side;
}

/* Where two bodies touch in a face of the box, the level is zero between them, but no boundary. */
static void drop_contact(const descent *d, int64_t first)
{
    mfq_cut *cut = d->cutting->cut;
    const double nudge = d->cutting->nudge;
    const mfq_bounds within = bounds_widened(d->shape->dim, cut->box, -4 * nudge);
    int64_t kept = first;
    for (int64_t i = first; i < cut->surfels.count; i++) {
        const mfq_mass own = cut->surfels.items[i];
        if (bounds_distance2(&within, own.surfel.at) > 0 &&
            mfq_level(d->shape, point_step(own.surfel.at, 16 * nudge, own.surfel.normal)) < 0)
            cut->area -= own.weight;
        else
            cut->surfels.items[kept++] = own;
    }
    cut->surfels.count = kept;
}

/* Cuts the room's implicit form, or else leaves the cut as it was. */
static bool try_implicit(const descent *d, bool is_fitted, double tolerance, double error)
{
    mfq_cutting *cutting = d->cutting;
    mfq_cut *cut = cutting->cut;
    const int64_t stride = cutting->stride, surfels = cut->surfels.count, lines = cut->lines.count;
    const double area = cut->area;
    cutting->stride = is_fitted ? 1 : stride;
    const bool is_sound =
        mfq_cut_implicit(cutting, &d->room->implicit, tolerance) &&
        (!is_fitted || mfq_lie_on_level(cut, surfels, d->shape, &d->room->implicit, 4 * tolerance));
    cutting->stride = stride;
    if (is_sound) {
        if (cutting->use == MFQ_CUT_RULES && !is_fitted)
            drop_contact(d, surfels);
        cut->doubt += error * (cut->area - area);
        return true;
    }
    cut->area = area;
    cut->surfels.count = surfels;
    cut->lines.count = lines;
    return false;
}

/* Samples the room's implicit form. Returns the clause that it misses most, of those that may
 * cross. */
static sampling draw_implicit(const descent *d, const mfq_bounds *box, const mfq_clauses *clauses)
{
    mfq_implicit *implicit = &d->room->implicit;
    sampling worst = {.steepness = 1, .side = 1};
    implicit->box = *box;
    implicit->count = clauses->count;
    implicit->inside = clauses->inside;
    for (int i = 0; i < clauses->count && !worst.leaks; i++) {
        const sampling found = sample(d->cutting, &d->cutting->square.grid, d->shape, box, clauses,
                                      i, implicit->level + i);
        implicit->twins[i] = 0;
        if (found.side) {
            memcpy(implicit->level[i].terms, (int[]){1, 1, 1}, sizeof implicit->level->terms);
            implicit->level[i].c[0] = found.side;
        }
        if (found.leaks || (!found.side && (worst.side || found.level.error * worst.steepness >
                                                              worst.level.error * found.steepness)))
            worst = found;
    }
    implicit->error = 4 * worst.level.error / worst.steepness;
    return worst;
}

static bool cut_leaf(const descent *d, const sampling *found, bool may_crease, double tolerance)
{
    mfq_implicit *implicit = &d->room->implicit;
    const double size = bounds_diameter(&implicit->box), error = implicit->error / 4;
    if (error <= tolerance)
        return try_implicit(d, false, tolerance, error);
    if (!may_crease || found->level.error < slow_decay * found->level.tail)
        return false;
    if (error > crease_miss * size)
        return mfq_fit_creases(d->cutting, d->shape, found->is_mixed ? 0 : found->level.mean,
                               tolerance, d->room) &&
               try_implicit(d, true, tolerance, fmin(tolerance, implicit->error));
    return (seam_share * error <= tolerance ||
            size < finest_seam * bounds_diameter(&d->cutting->cut->box)) &&
           try_implicit(d, false, tolerance, seam_share * error);
}

/* The last resort, where the boundary is singular: planes, or else the middle's side. */
static void guess_leaf(const descent *d, const mfq_bounds *box, bool has_implicit)
{
    const double size = bounds_diameter(box);
    if (has_implicit) {
        mfq_flatten_implicit(&d->room->implicit);
        d->room->implicit.error = 0;
        if (try_implicit(d, false, size, size))
            return;
    }
    if (mfq_level(d->shape, bounds_centre(box)) < 0)
        mfq_add_whole(d->cutting, box);
    d->cutting->cut->doubt += bounds_volume(d->shape->dim, box);
}

/* A box is divided along the axes on which its curved sides vary most, or along one that alone
 * keeps it from having an implicit form. So a deep notch costs no more than a shallow one. */
static int divide(const descent *d, const mfq_bounds *box, bool has_implicit, mfq_bounds *parts)
{
    const int dim = d->shape->dim;
    const mfq_implicit *implicit = &d->room->implicit;
    mfq_xyz need = {{0}};
    for (int i = 0; has_implicit && i < implicit->count; i++) {
        mfq_xyz slope, stray;
        mfq_poly_slopes(implicit->level + i, &slope, &stray);
        for (int k = 0; k < dim; k++)
            slope.x[k] = fabs(slope.x[k]) + stray.x[k];
        const double all = point_dot(slope, slope);
        need = point_step(need, all > 0 ? point_norm(stray) / all : 0, slope);
    }
    for (int k = 0; k < dim && !has_implicit; k++) {
        mfq_bounds slice = *box;
        mfq_clauses clauses;
        slice.lower.x[k] = slice.upper.x[k] = bounds_centre(box).x[k];
        need.x[k] = bounds_extent(box, k) * find_clauses(d->cutting, d->shape, &slice, &clauses);
    }
    const bool is_aimed = mfq_knowledge_of(d->shape) && point_norm(need) > 0;
    return bounds_split_by(box, is_aimed ? need : point_minus(box->upper, box->lower), off_middle,
                           parts);
}

/* Where small leaves are many, they lie along lines, so each may be less accurate. A few may be
 * all that there is of the domain. */
static mfq_status descend(descent *d, const mfq_bounds *box, int depth)
{
    const mfq_shape *shape = d->shape;
    const mfq_cutting *cutting = d->cutting;
    if (++d->leaves > MOST_LEAVES)
        return mfq_fail(
            MFQ_INVALID_SHAPE,
            "the level set is too rough near %s; it must be smooth but for creases, with "
            "a gradient that does not vanish on the boundary",
            point_text(shape->dim, bounds_centre(box)).text);
    const double whole = bounds_diameter(&cutting->cut->box), size = bounds_diameter(box);
    const double finest = 4 * cutting->nudge,
                 loose = fmax(cutting->accuracy * whole * whole / size, finest);
    const bool is_one_of_many = ++d->at_depth[depth] > MANY_LEAVES || !mfq_knowledge_of(shape);
    const double tolerance =
        is_one_of_many ? loose : fmax(finest, fmin(loose, loosest_leaf * size));
    double thinnest = size;
    for (int k = 0; k < shape->dim; k++)
        thinnest = fmin(thinnest, bounds_extent(box, k));
    const bool is_last =
        size <= 4 * tolerance || depth == MOST_DEPTH || (depth > 0 && thinnest <= finest);
    const bool is_cheap = !mfq_knowledge_of(shape) && is_within(shape, box, longest_leaf / 2);
    const int side = is_cheap ? mfq_level_side(cutting, shape, box, d->room) : 0;
    if (side < 0)
        mfq_add_whole(d->cutting, box);
    if (side)
        return MFQ_OK;
    mfq_clauses clauses;
    const bool has_implicit = find_clauses(cutting, shape, box, &clauses);
    mfq_thin_cut(d->cutting);
    if (has_implicit) {
        const sampling found = draw_implicit(d, box, &clauses);
        if (found.leaks)
            return mfq_fail(MFQ_INVALID_SHAPE,
                            "the domain leaves its box near %s; give a larger box, or a bounded "
                            "domain",
                            point_text(shape->dim, bounds_centre(box)).text);
        if (!is_last && cut_leaf(d, &found, clauses.may_crease, tolerance))
            return MFQ_OK;
    }
    if (is_last) {
        guess_leaf(d, box, has_implicit);
        return MFQ_OK;
    }
    mfq_bounds parts[8];
    const int count = divide(d, box, has_implicit, parts);
    mfq_status status = MFQ_OK;
    for (int i = 0; i < count && !status && cutting->fits; i++)
        status = descend(d, parts + i, depth + 1);
    return status;
}

mfq_status mfq_cut_level(mfq_cutting *cutting, const mfq_shape *shape, mfq_level_room *room)
{
    mfq_bounds box = cutting->cut->box;
    return clip_to(shape, &box) ? descend(&(descent){cutting, shape, .room = room}, &box, 0)
                                : MFQ_OK;
}
