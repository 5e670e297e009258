/* Heights of several degrees are fitted to more or fewer neighbours, and the one with the least
 * estimated error wins. Those of two sheets hold where the neighbours lie on both sides of a thin
 * wall, or on both faces of an edge. */
#include "normals/normal_fit.h"

#include "base/dense.h"
#include "normals/tuning.h"

#include <stdlib.h>

typedef struct model {
    int degree;
    bool two_sheets;
    int points[2];  /* in 2D and in 3D */
    double only_if; /* the best error so far is above this */
} model;

/* Close fits have about 1.7 points for each term. The wide ones at the end average noise, and
 * reach across the lines of a cloud that is much denser along them. */
static const model models[] = {
    {2, false, {5, 12}, 0},      {2, true, {8, 30}, 1e-11},  {4, false, {8, 26}, 1e-11},
    {6, false, {11, 48}, 1e-11}, {4, true, {12, 42}, 1e-5},  {6, true, {16, 64}, 1e-4},
    {2, false, {12, 40}, 1e-4},  {4, false, {24, 96}, 1e-4}, {2, false, {24, 96}, 1e-3},
    {2, true, {24, 96}, 1e-3},   {4, true, {24, 96}, 1e-3},  {1, false, {4, 8}, 0.3},
};

enum { FRAME_POINTS_PER_AXIS = 10, REFRAMINGS = 2 };

/* On a grid, some polynomial may vanish at every point, and leave the slope open. */
static mfq_fitted fit_model(int dim, const model *form, int count, const mfq_xyz *offset,
                            mfq_xyz pole)
{
    mfq_fitted fitted = {pole, INFINITY};
    const int rows = (int)mfq_min(count, form->points[dim - 2]);
    mfq_height_fit fit;
    mfq_start_height_fit(
        dim, (mfq_height_form){form->degree, form->degree, form->two_sheets},
        mfq_scaled_frame((mfq_surfel){*offset, pole}, point_norm(offset[rows - 1]) / 3), &fit);
    if (rows - fit.terms < (form->degree == 1 ? 1 : 1 + fit.terms / 4))
        return fitted;
    mfq_fit_height(rows, offset, &fit);
    const double error = hypot(fit.slope_error[0], fit.slope_error[1]);
    if (fit.is_ambiguous || !isfinite(error))
        return fitted;
    mfq_height_over_fit(&fit, *offset, &fitted.normal);
    fitted.error = fmax(error, DBL_EPSILON) * (form->two_sheets ? two_sheet_handicap : 1);
    return fitted;
}

static mfq_fitted best_in_frame(int dim, int count, const mfq_xyz *offset, mfq_xyz pole)
{
    mfq_fitted best = {pole, INFINITY};
    for (size_t m = 0; m < sizeof models / sizeof *models; m++) {
        if (best.error <= models[m].only_if)
            continue;
        const mfq_fitted fitted = fit_model(dim, models + m, count, offset, pole);
        best = fitted.error < best.error ? fitted : best;
    }
    return best;
}

static mfq_fitted best_from_pole(int dim, int count, const mfq_xyz *offset, mfq_xyz pole)
{
    mfq_fitted best = best_in_frame(dim, count, offset, pole);
    for (int i = 0; i < REFRAMINGS && point_norm(point_cross(best.normal, pole)) > doubtful_normal;
         i++) {
        pole = best.normal;
        const mfq_fitted again = best_in_frame(dim, count, offset, pole);
        best = again.error < best.error ? again : best;
    }
    return best;
}

/* Writes the offsets that lie in a plane through the point, and returns their number; or 0 if the
 * others lie evenly on both sides, as they do where a plane cuts a grid. */
static int keep_plane(int count, const mfq_xyz *offset, mfq_xyz normal, mfq_xyz *kept)
{
    int size = 0, balance = 0;
    for (int i = 0; i < count; i++) {
        const double height = point_dot(offset[i], normal);
        if (fabs(height) <= in_plane_sine * point_norm(offset[i]))
            kept[size++] = offset[i];
        else
            balance += height > 0 ? 1 : -1;
    }
    return 4 * abs(balance) >= count - size ? size : 0;
}

/* Near a corner more than two faces meet, but they are mostly flat. Tries the planes through the
 * point and its nearest neighbours, and fits the points of the fullest. */
static mfq_fitted fit_flat_face(int dim, int count, const mfq_xyz *offset)
{
    const int pool = (int)mfq_min(count, dim == 2 ? 12 : 48);
    const int spanning = (int)mfq_min(pool, 10);
    mfq_xyz kept[MFQ_FIT_NEIGHBOURS];
    mfq_fitted best = {{{0}}, INFINITY};
    int most = 0;
    for (int i = 1; i < spanning; i++)
        for (int j = 0; j < (dim == 2 ? 1 : i - 1); j++) {
            const mfq_xyz other = dim == 2 ? (mfq_xyz){{0, 0, 1}} : point_unit(offset[j + 1]);
            const mfq_xyz across = point_cross(point_unit(offset[i]), other);
            if (point_norm(across) < 0.7)
                continue;
            const int size = keep_plane(pool, offset, point_unit(across), kept);
            if (size <= most)
                continue;
            /* Of degree 2, which the points of a ring around a tube do not determine. */
            const mfq_fitted fitted = fit_model(dim, models, size, kept, point_unit(across));
            if (isfinite(fitted.error)) {
                best = fitted;
                most = size;
            }
        }
    return best;
}

mfq_fitted mfq_fit_normal(int dim, int count, const mfq_xyz *offset)
{
    double axes[9], spread2[3];
    mfq_principal_axes(dim, mfq_min(count, FRAME_POINTS_PER_AXIS * (dim - 1)), offset->x, 3, axes,
                       spread2);
    mfq_fitted best = best_from_pole(dim, count, offset, point_from(dim, axes + dim * (dim - 1)));
    if (best.error > poor_normal) {
        const mfq_fitted flat = fit_flat_face(dim, count, offset);
        /* A plane through two rings of a grid is no face, and the other fits contradict it. */
        const double sine = point_norm(point_cross(flat.normal, best.normal));
        best = flat.error < best.error && (dim == 2 || sine < 3 * best.error) ? flat : best;
    }
    for (int k = dim - 2; k >= 0 && best.error > poor_normal; k--) {
        const mfq_fitted other =
            best_from_pole(dim, count, offset, point_from(dim, axes + dim * k));
        best = other.error < best.error / 2 ? other : best;
    }
    return best;
}
