#include "geometry/height_fit.h"

#include "base/lanes.h"
#include "geometry/tuning.h"

#include <string.h>

enum { COLUMNS = MFQ_MOST_HEIGHT_TERMS + 1 };

mfq_frame mfq_scaled_frame(mfq_surfel surfel, double unit)
{
    mfq_frame frame = mfq_frame_along(surfel);
    for (int k = 0; k < 3; k++)
        frame.axis[k] = point_times(1 / unit, frame.axis[k]);
    return frame;
}

static void add_term(int a, int b, int c, mfq_height_fit *fit)
{
    memcpy(fit->power[fit->terms++], (uint8_t[]){(uint8_t)a, (uint8_t)b, (uint8_t)c}, 3);
}

void mfq_start_height_fit(int dim, mfq_height_form form, mfq_frame frame, mfq_height_fit *fit)
{
    const int across = dim == 2 ? 0 : form.degree_across;
    *fit = (mfq_height_fit){frame, dim, .degree = form.degree};
    for (int p = 0; p <= form.degree; p++)
        for (int b = 0; b <= mfq_min(p, across); b++)
            add_term(p - b, b, 0, fit);
    for (int p = 0; 2 * p <= form.degree && form.has_two_sheets; p++)
        for (int b = (int)mfq_min(p, across); b >= 0; b--)
            add_term(p - b, b, p > 0 ? 1 : 2, fit);
}

/* Of a point's u, v and w. They start at the power -1, which is 0 for the sake of derivatives. */
typedef double powers[3][MFQ_MOST_HEIGHT_DEGREE + 2];

static inline void find_powers(const mfq_height_fit *fit, mfq_xyz x, powers of)
{
    const mfq_xyz local = mfq_along_axes(&fit->frame, point_minus(x, fit->frame.origin));
    for (int k = 0; k < 3; k++) {
        of[k][0] = 0;
        of[k][1] = 1;
        for (int p = 1; p <= fit->degree; p++)
            of[k][p + 1] = of[k][p] * local.x[k];
    }
}

/* A term's value, or with an axis from 0 to 2 its derivative. */
static inline double term_at(const uint8_t *n, int axis, powers of)
{
    return (axis < 0 ? 1 : n[axis]) * of[0][n[0] + (axis != 0)] * of[1][n[1] + (axis != 1)] *
           of[2][n[2] + (axis != 2)];
}

/* The equations, as the columns of the terms and then that of the heights. */
typedef struct design {
    int rows, terms;
    double *column;             /* each is padded with zeros */
    double whole[COLUMNS];      /* the size of each, before the earlier ones are taken from it */
    double R[COLUMNS][COLUMNS]; /* with a zero row for each term that is left out */
} design;

static inline int stride_of(const design *d)
{
    return (d->rows + MFQ_LANES - 1) / MFQ_LANES * MFQ_LANES;
}

static inline double product(const design *d, int j, int k)
{
    const int stride = stride_of(d);
    const double *a = d->column + j * stride, *b = d->column + k * stride;
    mfq_lanes sum = {0};
    for (int i = 0; i < stride; i += MFQ_LANES)
        sum += *(const mfq_lanes *)(a + i) * *(const mfq_lanes *)(b + i);
    return mfq_lanes_sum(sum);
}

/* By Gram and Schmidt's method, since LAPACK cannot leave out columns while it keeps their order.
 * One is left out if no more than a share of it is new. Returns the rank. */
MFQ_KERNEL static int solve(design *d, double share, double *coefficient)
{
    const int stride = stride_of(d);
    for (int j = 0; j < d->terms; j++)
        d->whole[j] = sqrt(product(d, j, j));
    int rank = 0;
    for (int j = 0; j < d->terms; j++) {
        const double left = sqrt(product(d, j, j)), inverse = 1 / left;
        const bool is_new = left > share * d->whole[j];
        d->R[j][j] = is_new ? left : 0;
        for (int k = j + 1; k <= d->terms; k++) {
            const double *from = d->column + j * stride;
            double *to = d->column + k * stride;
            const double part = d->R[j][k] = is_new ? product(d, j, k) * inverse : 0;
            for (int i = 0; i < stride && is_new; i += MFQ_LANES)
                *(mfq_lanes *)(to + i) -= part * inverse * *(const mfq_lanes *)(from + i);
        }
        rank += is_new;
    }
    for (int j = d->terms; j-- > 0;) {
        double rest = d->R[j][d->terms];
        for (int k = j + 1; k < d->terms; k++)
            rest -= d->R[j][k] * coefficient[k];
        coefficient[j] = d->R[j][j] > 0 ? rest / d->R[j][j] : 0;
    }
    return rank;
}

/* How much a term's coefficient changes with heights of size 1. A term that was left out would have
 * added at least its part in this one, over what was new in it. */
static double gain_of(const design *d, int term, bool *is_ambiguous)
{
    double rest[COLUMNS] = {0}, sum = 0; /* of the equations for a row of the inverse of R */
    rest[term] = 1;
    for (int j = term; j < d->terms; j++) {
        if (d->R[j][j] == 0) {
            *is_ambiguous |=
                fabs(rest[j]) * sqrt(d->rows) > greatest_gain * dependent_column * d->whole[j];
            continue;
        }
        const double entry = rest[j] / d->R[j][j];
        for (int k = j + 1; k < d->terms; k++)
            rest[k] -= entry * d->R[j][k];
        sum += entry * entry;
    }
    return d->R[term][term] > 0 ? sqrt(sum * d->rows) : INFINITY;
}

static void start_design(int rows, int terms, double *room, design *d)
{
    d->rows = rows;
    d->terms = terms;
    d->column = memset(room, 0, (size_t)(terms + 1) * (size_t)stride_of(d) * sizeof *room);
}

/* The equation for a point's height, or for its slope along an axis. */
static inline void write_row(const mfq_height_fit *fit, int axis, powers of, double weight,
                             double wanted, int row, const design *d)
{
    const int stride = stride_of(d);
    for (int j = 0; j < d->terms; j++)
        d->column[j * stride + row] = weight * term_at(fit->power[j], axis, of);
    d->column[d->terms * stride + row] = weight * wanted;
}

void mfq_fit_height(int count, const mfq_xyz *points, mfq_height_fit *fit)
{
    double room[COLUMNS * MFQ_MOST_FITTED];
    design d;
    start_design(count, fit->terms, room, &d);
    for (int i = 0; i < count; i++) {
        powers of = {{0}};
        find_powers(fit, points[i], of);
        write_row(fit, -1, of, 1, of[2][2], i, &d);
    }
    fit->freedom = count - solve(&d, dependent_column, fit->coefficient);
    const double left = sqrt(product(&d, d.terms, d.terms) / fmax(1, fit->freedom));
    fit->residual =
        fmax(left / point_norm(fit->frame.axis[2]), MFQ_LAST_PLACE * point_norm(fit->frame.origin));
    gain_of(&d, 0, &fit->is_ambiguous);
    /* The residual is mostly the next term of the series, which does not average out. */
    for (int k = 0; k < fit->dim - 1; k++) {
        const double gain = gain_of(&d, 1 + k, &fit->is_ambiguous);
        fit->slope_error[k] =
            gain < greatest_gain ? gain * fit->residual * point_norm(fit->frame.axis[k]) : INFINITY;
    }
}

bool mfq_fit_height_to_surfels(int count, const mfq_surfel *surfels, const double *damping,
                               double *room, mfq_height_fit *fit)
{
    design d;
    start_design(fit->dim * count + fit->terms, fit->terms, room, &d);
    int row = 0;
    for (const mfq_surfel *surfel = surfels; surfel < surfels + count; surfel++) {
        const mfq_xyz normal = mfq_along_axes(&fit->frame, surfel->normal);
        powers of = {{0}};
        find_powers(fit, surfel->at, of);
        write_row(fit, -1, of, 1, of[2][2], row++, &d);
        for (int k = 0; k < fit->dim - 1; k++)
            write_row(fit, k, of, slope_length, -normal.x[k] / normal.x[2], row++, &d);
    }
    for (int j = 0; j < fit->terms; j++)
        d.column[j * stride_of(&d) + row++] = damping[fit->power[j][0] + fit->power[j][1]];
    return solve(&d, 0, fit->coefficient) == fit->terms;
}

double mfq_height_over_fit(const mfq_height_fit *fit, mfq_xyz x, mfq_xyz *normal)
{
    powers of = {{0}};
    find_powers(fit, x, of);
    double value = of[2][2], slope[3] = {0, 0, 1};
    for (int j = 0; j < fit->terms; j++) {
        value -= fit->coefficient[j] * term_at(fit->power[j], -1, of);
        for (int k = 0; k < 3; k++)
            slope[k] -= fit->coefficient[j] * term_at(fit->power[j], k, of);
    }
    const mfq_xyz *axis = fit->frame.axis;
    const mfq_xyz gradient = point_step(
        point_step(point_times(slope[0], axis[0]), slope[1], axis[1]), slope[2], axis[2]);
    const double size = point_norm(gradient), inverse = size > 0 ? 1 / size : 0;
    *normal = point_times(inverse, gradient);
    return value * inverse;
}
