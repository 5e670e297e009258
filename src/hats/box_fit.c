/* The boundary in one box: one smooth sheet, or else the sides of a crease. */
#include "hats/work.h"

#include "cut/tuning.h"
#include "hats/tuning.h"
#include "nodes/tuning.h"

enum { RADII = 3 }; /* that are tried */

double mfq_miss_of_sheet(const mfq_hat_work *w, int64_t box, double share, mfq_hat_room *r)
{
    const int32_t nearest = mfq_rim_box_of(w, box)->nearest;
    const mfq_xyz middle = mfq_middle_of(w->grid, box), normal = w->survey->normals[nearest];
    const double height = point_dot(point_minus(middle, mfq_binned(&w->grid->z, nearest)), normal);
    r->sheet.list = &w->flat;
    r->sheet.dim = w->grid->dim;
    r->sheet.frame = mfq_frame_along((mfq_surfel){point_step(middle, -height, normal), normal});
    mfq_gather_ball(w->grid, &w->grid->z, r->sheet.frame.origin,
                    share * sheet_radius * fmax(1, w->survey->z_spacing / w->survey->spacing),
                    &r->near);
    mfq_turn_stencil(&r->sheet.frame, &r->near);
    const int terms = w->grid->dim > 2 ? w->flat.count : w->flat.degree + 1;
    return 3 * r->near.count > 2 * terms && mfq_fit_sheet(w->survey->normals, &r->near, &r->sheet)
               ? r->sheet.miss
               : INFINITY;
}

/* In a tight bend, a smaller ball serves better. */
static bool fit_one_sheet(const mfq_hat_work *w, int64_t box, mfq_hat_room *r)
{
    double least = INFINITY, best = 1;
    for (int trial = 0; trial < RADII; trial++) {
        const double share = 1 / mfq_power(ball_growth, trial),
                     miss = mfq_miss_of_sheet(w, box, share, r);
        if (miss <= good_miss * w->allowed_miss)
            return true;
        best = miss < least ? share : best;
        least = fmin(least, miss);
    }
    return least <= w->tolerance && isfinite(mfq_miss_of_sheet(w, box, best, r));
}

/* A loose fit would take a faint curve for a plane. */
static bool fit_tightly(const mfq_hat_work *w, mfq_hat_room *r)
{
    return mfq_fit_implicit(&r->cutting, &r->fit, good_miss * coarsest_cut, &r->implicit) ||
           mfq_fit_implicit(&r->cutting, &r->fit, w->tolerance, &r->implicit);
}

static bool fit_sides(const mfq_hat_work *w, int64_t box, double radius, mfq_hat_room *r)
{
    mfq_implicit_fit *fit = &r->fit;
    fit->radius = radius;
    mfq_gather_ball(w->grid, &w->grid->z, mfq_middle_of(w->grid, box), fit->radius, &r->near);
    fit->count = r->near.count <= MFQ_MOST_SURFELS ? r->near.count : 0;
    for (int i = 0; i < fit->count; i++)
        fit->surfel[i] = (mfq_surfel){mfq_binned(&w->grid->z, r->near.node[i]),
                                      w->survey->normals[r->near.node[i]]};
    if (!fit->count || !fit_tightly(w, r))
        return false;
    for (int a = 0; a < r->implicit.count; a++)
        for (int b = 0; b < a; b++)
            if (point_dot(fit->surfel[fit->seed_of[a]].normal,
                          fit->surfel[fit->seed_of[b]].normal) < -sheet_cosine)
                return false; /* the two sides of a gap or a thin wall */
    return true;
}

/* Leaves the fit's count 0 if one sheet serves. */
bool mfq_fit_box(const mfq_hat_work *w, int64_t box, mfq_hat_room *r)
{
    const mfq_xyz corner = mfq_lower_corner(w->grid, box);
    r->implicit.box =
        (mfq_bounds){corner, point_step(corner, 1, (mfq_xyz){{1, 1, w->grid->dim > 2}})};
    r->fit.count = 0;
    bool is_fitted = fit_one_sheet(w, box, r);
    for (int trial = 0; trial < RADII && !is_fitted; trial++) /* a ball may graze a further side */
        is_fitted = fit_sides(w, box, widest_ball_of_hats / mfq_power(ball_growth, trial), r);
    mfq_rim_box_of(w, box)->miss = r->fit.count ? r->implicit.error : r->sheet.miss;
    return is_fitted;
}
