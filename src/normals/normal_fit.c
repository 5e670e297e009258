/* In a frame (u, v, w) with w near the normal, the surface is fitted by least squares as
 *
 *     w = p(u, v)                          one sheet, or
 *     w = p(u, v) + w q(u, v) + c w^2      two, with q(0, 0) = 0 and half the degree of p.
 *
 * The second is a product of two height functions. So it holds where the neighbours lie on both
 * sides of a thin wall or on both faces of an edge, and for degree 2 it is any quadric. In both,
 * the normal at the origin is (-p_u, -p_v, 1). Of several such fits, the one with the least
 * estimated error wins. */
#include "normals/normal_fit.h"

#include "base/dense.h"
#include "base/lanes.h"

#include <float.h>
#include <lapacke.h>
#include <stdlib.h>

enum { MAX_DEGREE = 6, MAX_TERMS = 38 };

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

/* With w on both sides, a fit of two sheets also absorbs noise, so it must win clearly. */
static const double two_sheet_handicap = 8;

/* what is left of a column that adds nothing */
static const double most_amplification = 1e3; /* from the heights to the slope */
static const double aligned = 0.995;          /* a cosine: the frame is close enough to keep */
static const double poor = 0.02;              /* radians: another frame is worth a try */
static const double in_plane = 3e-4;          /* a sine, above the rounding of six digits */

enum { FRAME_POINTS_PER_AXIS = 10, REFRAMINGS = 2 };

typedef struct frame {
    mfq_xyz axis[3]; /* u, v, w; in the plane, v points out of it */
} frame;

static frame frame_around(mfq_xyz pole)
{
    const mfq_xyz u = point_across(pole);
    return (frame){{u, point_cross(pole, u), pole}};
}

/* The columns of the fit. The slopes come last, and then the heights. */
typedef struct design {
    int rows, columns;
    double column[MAX_TERMS + 1][MFQ_FIT_NEIGHBOURS];
} design;

static void fill_row(int dim, const model *form, mfq_xyz local, int row, design *fit)
{
    double u[MAX_DEGREE + 1] = {1}, v[MAX_DEGREE + 1] = {1};
    for (int p = 1; p <= form->degree; p++) {
        u[p] = u[p - 1] * local.x[0];
        v[p] = v[p - 1] * local.x[1];
    }
    const double w = local.x[2];
    int c = 0;
    for (int p = 0; p <= form->degree; p++)
        for (int b = 0; b <= (dim == 2 ? 0 : p); b++) {
            if (p != 1)
                fit->column[c++][row] = u[p - b] * v[b];
            if (form->two_sheets && 2 * p <= form->degree)
                fit->column[c++][row] = w * (p == 0 ? w : u[p - b] * v[b]);
        }
    if (dim == 3)
        fit->column[c++][row] = local.x[1];
    fit->column[c++][row] = local.x[0];
    fit->column[c++][row] = w;
    fit->columns = c;
}

/* What is left of the slopes' columns after all others shows how well the points determine them:
 * on a grid, some polynomial may vanish at every point. */
MFQ_KERNEL static mfq_fitted fit_model(int dim, const model *form, int count, const mfq_xyz *offset,
                                       const frame *axes)
{
    const mfq_fitted undetermined = {axes->axis[2], INFINITY};
    design fit;
    fit.rows = (int)mfq_min(count, form->points[dim - 2]);
    fit.columns = 0;
    const double scale = 1 / point_norm(offset[fit.rows - 1]);
    for (int i = 0; i < fit.rows; i++) {
        mfq_xyz local;
        for (int k = 0; k < 3; k++)
            local.x[k] = scale * point_dot(offset[i], axes->axis[k]);
        fill_row(dim, form, local, i, &fit);
    }
    const int w = fit.columns - 1, u = w - 1, freedom = fit.rows - w;
    if (u < 1 || freedom < (form->degree == 1 ? 1 : 1 + w / 4))
        return undetermined;
    double tau[MAX_TERMS + 1], work[MAX_TERMS + 1];
    LAPACKE_dgeqr2_work(LAPACK_COL_MAJOR, fit.rows, fit.columns, *fit.column, MFQ_FIT_NEIGHBOURS,
                        tau, work);
    const int v = u - 1;
    const double uu = fit.column[u][u], vv = fit.column[v][v], lean = fit.column[u][v] / vv;
    const double u_slope = fit.column[w][u] / uu;
    const double v_slope = dim == 2 ? 0 : fit.column[w][v] / vv - lean * u_slope;
    const double variance =
        dim == 2 ? 1 / (uu * uu) : 1 / (vv * vv) + (1 + lean * lean) / (uu * uu);
    /* The residual is mostly the next term of the series, which does not average out. */
    const double amplification = sqrt(variance * fit.rows);
    const double residual = fabs(fit.column[w][w]) / sqrt(freedom);
    if (!(amplification < most_amplification))
        return undetermined;
    const mfq_xyz normal =
        point_step(point_step(axes->axis[2], -u_slope, axes->axis[0]), -v_slope, axes->axis[1]);
    return (mfq_fitted){point_unit(normal), amplification * fmax(residual, DBL_EPSILON) *
                                                (form->two_sheets ? two_sheet_handicap : 1)};
}

static mfq_fitted best_in_frame(int dim, int count, const mfq_xyz *offset, mfq_xyz pole)
{
    const frame axes = frame_around(pole);
    mfq_fitted best = {pole, INFINITY};
    for (size_t m = 0; m < sizeof models / sizeof *models; m++) {
        if (best.error <= models[m].only_if)
            continue;
        const mfq_fitted fitted = fit_model(dim, models + m, count, offset, &axes);
        best = fitted.error < best.error ? fitted : best;
    }
    return best;
}

static mfq_fitted best_from_pole(int dim, int count, const mfq_xyz *offset, mfq_xyz pole)
{
    mfq_fitted best = best_in_frame(dim, count, offset, pole);
    for (int i = 0; i < REFRAMINGS && fabs(point_dot(best.normal, pole)) < aligned; i++) {
        pole = best.normal;
        const mfq_fitted again = best_in_frame(dim, count, offset, pole);
        best = again.error < best.error ? again : best;
    }
    return best;
}

/* The least spread comes first. */
static frame principal_axes(int dim, int count, const mfq_xyz *offset)
{
    double axes[9], spread2[3];
    mfq_principal_axes(dim, count, offset->x, 3, axes, spread2);
    frame found = {{{{0}}, {{0}}, {{0, 0, 1}}}};
    for (int k = 0; k < dim; k++)
        found.axis[k] = point_from(dim, axes + dim * (dim - 1 - k));
    return found;
}

/* Writes the offsets that lie in a plane through the point, and returns their number; or 0 if the
 * others lie evenly on both sides, as they do where a plane cuts a grid. */
static int keep_plane(int count, const mfq_xyz *offset, mfq_xyz normal, mfq_xyz *kept)
{
    int size = 0, balance = 0;
    for (int i = 0; i < count; i++) {
        const double height = point_dot(offset[i], normal);
        if (fabs(height) <= in_plane * point_norm(offset[i]))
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
            const frame axes = frame_around(point_unit(across));
            const int size = keep_plane(pool, offset, axes.axis[2], kept);
            if (size <= most)
                continue;
            /* Of degree 2, which the points of a ring around a tube do not determine. */
            const mfq_fitted fitted = fit_model(dim, models, size, kept, &axes);
            if (isfinite(fitted.error)) {
                best = fitted;
                most = size;
            }
        }
    return best;
}

mfq_fitted mfq_fit_normal(int dim, int count, const mfq_xyz *offset)
{
    const frame axes =
        principal_axes(dim, (int)mfq_min(count, FRAME_POINTS_PER_AXIS * (dim - 1)), offset);
    mfq_fitted best = best_from_pole(dim, count, offset, axes.axis[0]);
    if (best.error > poor) {
        const mfq_fitted flat = fit_flat_face(dim, count, offset);
        /* A plane through two rings of a grid is no face, and the other fits contradict it. */
        const double sine = point_norm(point_cross(flat.normal, best.normal));
        best = flat.error < best.error && (dim == 2 || sine < 3 * best.error) ? flat : best;
    }
    for (int k = 1; k < (dim == 2 ? 2 : 3) && best.error > poor; k++) {
        const mfq_fitted other = best_from_pole(dim, count, offset, axes.axis[k]);
        best = other.error < best.error / 2 ? other : best;
    }
    return best;
}
