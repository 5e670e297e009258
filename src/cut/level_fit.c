#include "cut/level_fit.h"

#include "cut/tuning.h"
#include "shape/halton.h"
#include "shape/level_set/level_set.h"
#include "shape/tuning.h"

enum {
    STARTS_2D = 100,
    NEWTON_STEPS = 16,
    STEP_TRIALS = 4,
    CORNERS = 8,
    PROBES = 64,
    FACE_LINES = 9
};

/* By Newton's method, which stops sooner than on a polynomial, as the values may be noisy.
 * False if that leaves the ball. */
static bool find_zero(const mfq_shape *shape, mfq_xyz centre, double radius, mfq_xyz *x)
{
    for (int step = 0; step < NEWTON_STEPS && point_distance(*x, centre) < 2 * radius; step++) {
        const double level = mfq_level(shape, *x);
        const mfq_xyz gradient = mfq_level_gradient(shape, *x, level, central_step * radius);
        const double distance = level / point_norm(gradient);
        *x = point_step(*x, -distance, point_unit(gradient));
        if (fabs(distance) < 10 * last_newton_step * radius)
            return point_distance(*x, centre) < radius && bounds_distance2(&shape->bounds, *x) == 0;
    }
    return false;
}

/* False on a crease. Within a thin wall or a tight bend, a shorter step still finds a normal. */
static bool find_normal(const mfq_shape *shape, mfq_xyz x, double step, double least_step,
                        mfq_xyz *normal)
{
    const double here = mfq_level(shape, x);
    for (int trial = 0; trial == 0 || (trial < STEP_TRIALS && step >= least_step); trial++) {
        mfq_xyz central = {{0}}, kink = {{0}};
        for (int k = 0; k < shape->dim; k++) {
            mfq_xyz ahead = x, behind = x;
            ahead.x[k] += step;
            behind.x[k] -= step;
            const double a = mfq_level(shape, ahead), b = mfq_level(shape, behind);
            central.x[k] = (a - b) / (ahead.x[k] - behind.x[k]);
            kink.x[k] = (a + b - 2 * here) / (ahead.x[k] - behind.x[k]);
        }
        *normal = point_unit(central);
        if (point_norm(kink) < least_crease / 2 * point_norm(central))
            return mfq_level(shape, point_step(x, step, *normal)) > 0;
        step /= 30;
    }
    return false;
}

/* Whether the implicit form puts a point on the same side as the level, as far as it can tell. */
static bool agrees_at(const mfq_shape *shape, const mfq_implicit *implicit, mfq_xyz x,
                      double tolerance)
{
    unsigned negative = 0;
    for (int i = 0; i < implicit->count; i++) {
        const double level =
            mfq_poly_at(implicit->level + i, bounds_local(shape->dim, &implicit->box, x), NULL);
        if (fabs(level) <= 4 * tolerance)
            return true;
        negative |= (unsigned)(level < 0) << i;
    }
    const double level = mfq_level(shape, x);
    return level == 0 || mfq_implicit_holds(implicit, negative) == (level < 0);
}

/* Just before and behind the points at which a side crosses the line along an axis through u. */
static bool agrees_at_roots(const mfq_shape *shape, const mfq_implicit *implicit,
                            const mfq_poly *level, int axis, mfq_xyz u, double tolerance)
{
    double line[MFQ_MOST_TERMS], root[MFQ_MOST_TERMS];
    for (int i = mfq_line_roots(mfq_poly_line(level, axis, u, line), line, root) - 1; i >= 0; i--) {
        mfq_xyz normal;
        u.x[axis] = root[i];
        mfq_poly_at(level, u, &normal);
        for (int k = 0; k < shape->dim; k++)
            normal.x[k] /= bounds_extent(&implicit->box, k);
        for (int way = -10; way <= 10; way += 20)
            if (!agrees_at(
                    shape, implicit,
                    point_step(bounds_at(&implicit->box, u), way * tolerance, point_unit(normal)),
                    tolerance))
                return false;
    }
    return true;
}

/* A side that only cuts a corner off at a face of the box may have no surfel. Then the others run
 * on too far, which shows where they leave the box. */
static bool agrees_on_faces(const mfq_shape *shape, const mfq_implicit *implicit, double tolerance)
{
    const int dim = shape->dim, lines = dim > 2 ? FACE_LINES : 1;
    for (int face = 0; face < 2 * dim; face++)
        for (int i = 0; i < (dim - 1) * lines; i++) {
            const int axis = (face / 2 + 1 + i / lines) % dim;
            mfq_xyz u = {{0}};
            u.x[face / 2] = face % 2 ? 1 : -1;
            if (dim > 2)
                u.x[3 - axis - face / 2] = 2.0 * (i % lines) / (lines - 1) - 1;
            for (int side = 0; side < implicit->count; side++)
                if (!agrees_at_roots(shape, implicit, implicit->level + side, axis, u, tolerance))
                    return false;
        }
    return true;
}

/* At the corners, all over the box, just behind each surfel, and on the faces. */
static bool agrees(const mfq_shape *shape, const mfq_level_room *room, double tolerance)
{
    const mfq_implicit *implicit = &room->implicit;
    for (int i = 0; i < CORNERS + PROBES; i++) {
        const mfq_xyz share =
            i < CORNERS ? (mfq_xyz){{i & 1, i >> 1 & 1, i >> 2}} : room->halton[i];
        if (!agrees_at(shape, implicit, bounds_point(&implicit->box, share), tolerance))
            return false;
    }
    for (const mfq_surfel *surfel = room->fit.surfel; surfel < room->fit.surfel + room->fit.count;
         surfel++)
        if (bounds_distance2(&implicit->box, surfel->at) == 0 &&
            !agrees_at(shape, implicit, point_step(surfel->at, -10 * tolerance, surfel->normal),
                       tolerance))
            return false;
    return agrees_on_faces(shape, implicit, tolerance);
}

bool mfq_fit_creases(const mfq_cutting *cutting, const mfq_shape *shape, double usual,
                     double tolerance, mfq_level_room *room)
{
    mfq_implicit *implicit = &room->implicit;
    mfq_implicit_fit *fit = &room->fit;
    const mfq_xyz centre = bounds_centre(&implicit->box);
    const double radius = fit->radius = fit_reach * bounds_diameter(&implicit->box) / 2;
    const double least_step = 4 * cutting->grain * radius / tolerance; /* for its noise */
    const mfq_bounds around = bounds_around(shape->dim, centre, 0.8 * radius);
    for (int i = room->halton[MFQ_STARTS_3D].x[0] > 0 ? 0 : MFQ_STARTS_3D; i > 0; i--)
        room->halton[i] = mfq_halton(i);
    fit->count = 0;
    for (int i = 1; i <= (shape->dim == 2 ? STARTS_2D : MFQ_STARTS_3D); i++) {
        mfq_surfel *surfel = fit->surfel + fit->count;
        surfel->at = bounds_point(&around, room->halton[i]);
        fit->count +=
            find_zero(shape, centre, radius, &surfel->at) &&
            find_normal(shape, surfel->at, central_step * radius, least_step, &surfel->normal);
    }
    if (fit->count == 0) {
        implicit->count = 0;
        implicit->inside = usual < 0;
        return usual != 0;
    }
    if (!mfq_fit_implicit(cutting, fit, tolerance, implicit))
        return false;
    implicit->error =
        10 * implicit->error + cutting->grain / central_step; /* between the surfels */
    return agrees(shape, room, tolerance);
}

/* The level is zero between touching bodies too, so what lies ahead of a surfel must agree. */
bool mfq_lie_on_level(const mfq_cut *cut, int64_t first, const mfq_shape *shape,
                      const mfq_implicit *implicit, double tolerance)
{
    double stray = 0;
    for (int64_t i = first; i < cut->surfels.count; i++) {
        const mfq_surfel surfel = cut->surfels.items[i].surfel;
        const mfq_xyz ahead = point_step(surfel.at, tolerance, surfel.normal);
        const double here = mfq_level(shape, surfel.at), before = mfq_level(shape, ahead),
                     behind = mfq_level(shape, point_step(surfel.at, -tolerance, surfel.normal));
        if (!(fabs(here) <= fmax(fabs(before - here), fabs(behind - here))) ||
            (before < 0 && !agrees_at(shape, implicit, ahead, 0)))
            stray += cut->surfels.items[i].weight;
    }
    return stray <= 2 * tolerance * mfq_power(bounds_diameter(&implicit->box), shape->dim - 2);
}
