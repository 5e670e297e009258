#include "mesh/smooth/patch.h"

#include "base/lanes.h"
#include "mesh/smooth/tuning.h"

#include <string.h>

enum { MOST_DEGREE = 6, ROOM = MFQ_MOST_PATCH_TERMS + 1 };

/* Writes the terms degree by degree, with those of a quadric last, and returns their number. */
static int terms_at(int dim, mfq_patch_form form, mfq_xyz local, double *term)
{
    double u[MOST_DEGREE + 1] = {1}, v[MOST_DEGREE + 1] = {1};
    for (int p = 1; p <= form.degree; p++) {
        u[p] = u[p - 1] * local.x[0];
        v[p] = v[p - 1] * local.x[1];
    }
    int count = 0;
    for (int p = 0; p <= form.degree; p++)
        for (int b = 0; b <= (dim == 2 ? 0 : mfq_min(p, form.degree_across)); b++)
            term[count++] = u[p - b] * v[b];
    for (int k = 2; k >= 0 && form.is_quadric; k -= dim == 2 ? 2 : 1)
        term[count++] = local.x[2] * local.x[k];
    return count;
}

int mfq_patch_terms(int dim, mfq_patch_form form)
{
    double unused[ROOM];
    return terms_at(dim, form, (mfq_xyz){{0}}, unused);
}

static mfq_xyz in_frame(const mfq_patch *patch, mfq_xyz x)
{
    const mfq_xyz offset = point_minus(x, patch->origin);
    return (mfq_xyz){{point_dot(offset, patch->axis[0]), point_dot(offset, patch->axis[1]),
                      point_dot(offset, patch->axis[2])}};
}

static void set_frame(const mfq_sector *first, mfq_xyz pole, int count, const mfq_xyz *points,
                      mfq_patch *patch)
{
    mfq_xyz u = point_unit(point_step(first->along, -point_dot(first->along, pole), pole));
    u = point_norm(u) > 0 ? u : point_across(pole);
    const mfq_xyz v = point_cross(pole, u);
    double uu = 0, uv = 0, vv = 0;
    for (int i = 0; i < count; i++) {
        const mfq_xyz offset = point_minus(points[i], first->at);
        uu += point_dot(offset, u) * point_dot(offset, u) / count;
        uv += point_dot(offset, u) * point_dot(offset, v) / count;
        vv += point_dot(offset, v) * point_dot(offset, v) / count;
    }
    const double shear = vv > 0 ? uv / vv : 0, left = uu - shear * uv;
    patch->origin = first->at;
    patch->axis[0] = point_times(left > 0 ? 1 / sqrt(left) : 0, point_step(u, -shear, v));
    patch->axis[1] = point_times(vv > 0 ? 1 / sqrt(vv) : 0, v);
    patch->axis[2] = pole;
}

/* The columns of the terms, and then that of the heights. */
typedef struct design {
    int rows, terms;
    double column[ROOM][MFQ_MOST_IN_RINGS];
    double R[ROOM][ROOM]; /* with a zero row for each term that is left out */
} design;

static double product(int count, const double *a, const double *b)
{
    double sum = 0;
#pragma omp simd reduction(+ : sum)
    for (int i = 0; i < count; i++)
        sum += a[i] * b[i];
    return sum;
}

/* Gram and Schmidt's method, since LAPACK cannot leave out columns while it keeps their order.
 * Returns the rank. */
MFQ_KERNEL static int orthogonalise(design *d)
{
    double whole[ROOM];
    for (int j = 0; j <= d->terms; j++)
        whole[j] = sqrt(product(d->rows, d->column[j], d->column[j]));
    int rank = 0;
    for (int j = 0; j < d->terms; j++) {
        const double left = sqrt(product(d->rows, d->column[j], d->column[j]));
        const bool is_new = left > dependent_column * whole[j];
        d->R[j][j] = is_new ? left : 0;
        for (int k = j + 1; k <= d->terms && is_new; k++) {
            d->R[j][k] = product(d->rows, d->column[j], d->column[k]) / left;
            for (int i = 0; i < d->rows; i++)
                d->column[k][i] -= d->R[j][k] / left * d->column[j][i];
        }
        rank += is_new;
    }
    return rank;
}

/* How much a term's coefficient changes with heights of size 1. */
static double gain_of(const design *d, int term)
{
    double row[ROOM] = {0}, sum = 0; /* of the inverse of R */
    for (int j = term; j < d->terms; j++) {
        row[j] = j == term;
        for (int i = term; i < j && d->R[j][j] > 0; i++)
            row[j] -= d->R[i][i] > 0 ? row[i] * d->R[i][j] : 0;
        row[j] = d->R[j][j] > 0 ? row[j] / d->R[j][j] : 0;
        sum += row[j] * row[j];
    }
    return d->R[term][term] > 0 ? sqrt(sum * d->rows) : INFINITY;
}

static void solve(const design *d, mfq_patch *patch)
{
    for (int j = d->terms - 1; j >= 0; j--) {
        patch->coefficient[j] = 0;
        if (d->R[j][j] == 0)
            continue;
        double sum = d->R[j][d->terms];
        for (int k = j + 1; k < d->terms; k++)
            sum -= d->R[j][k] * patch->coefficient[k];
        patch->coefficient[j] = sum / d->R[j][j];
    }
    const double *left = d->column[d->terms];
    patch->residual = fmax(sqrt(product(d->rows, left, left) / fmax(1, patch->freedom)),
                           MFQ_LAST_PLACE * point_norm(patch->origin));
    patch->error = 0;
    for (int k = 0; k < patch->dim - 1; k++) {
        const double gain = gain_of(d, 1 + k);
        patch->error +=
            gain < greatest_gain ? gain * patch->residual * point_norm(patch->axis[k]) : INFINITY;
    }
}

void mfq_fit_patch(const mfq_rings *rings, int count, mfq_patch_form form, mfq_patch *patch)
{
    const mfq_sector *all = rings->sectors->sector;
    *patch = (mfq_patch){.dim = rings->sectors->plating->space == 2 ? 2 : 3, .form = form};
    mfq_xyz points[MFQ_MOST_IN_RINGS];
    design d;
    d.rows = 0;
    d.terms = (int)mfq_max(1, mfq_min(ROOM - 1, mfq_patch_terms(patch->dim, form)));
    memset(d.R, 0, sizeof d.R);
    for (int i = 0; i < count; i++)
        if (form.is_quadric || point_dot(all[rings->sector[i]].pole, rings->pole) > height_cosine)
            points[d.rows++] = all[rings->sector[i]].at;
    set_frame(all + *rings->sector, rings->pole, d.rows, points, patch);
    for (int i = 0; i < d.rows; i++) {
        const mfq_xyz local = in_frame(patch, points[i]);
        double term[ROOM] = {0};
        term[terms_at(patch->dim, form, local, term)] = local.x[2];
        for (int j = 0; j <= d.terms; j++)
            d.column[j][i] = term[j];
    }
    patch->freedom = d.rows - orthogonalise(&d);
    solve(&d, patch);
}

/* w less the patch's right-hand side, and the gradient of that in space. */
static double value_at(const mfq_patch *patch, mfq_xyz x, mfq_xyz *gradient)
{
    const mfq_xyz local = in_frame(patch, x);
    const double u = local.x[0], v = local.x[1], w = local.x[2], *c = patch->coefficient;
    double of_u[MOST_DEGREE + 2] = {0, 1}, of_v[MOST_DEGREE + 2] = {0, 1}; /* from the power -1 */
    double value = w, slope[3] = {0, 0, 1};
    for (int p = 1; p <= patch->form.degree; p++) {
        of_u[p + 1] = of_u[p] * u;
        of_v[p + 1] = of_v[p] * v;
    }
    for (int p = 0; p <= patch->form.degree; p++)
        for (int b = 0, a = p; b <= (patch->dim == 2 ? 0 : mfq_min(p, patch->form.degree_across));
             b++, a--, c++) {
            value -= *c * of_u[a + 1] * of_v[b + 1];
            slope[0] -= *c * a * of_u[a] * of_v[b + 1];
            slope[1] -= *c * b * of_u[a + 1] * of_v[b];
        }
    for (int k = 2; k >= 0 && patch->form.is_quadric; k -= patch->dim == 2 ? 2 : 1, c++) {
        value -= *c * w * local.x[k];
        slope[k] -= *c * w;
        slope[2] -= *c * local.x[k];
    }
    *gradient =
        point_step(point_step(point_times(slope[0], patch->axis[0]), slope[1], patch->axis[1]),
                   slope[2], patch->axis[2]);
    return value;
}

double mfq_patch_misfit(const mfq_patch *patch, mfq_xyz x, mfq_xyz *normal)
{
    const double value = value_at(patch, x, normal), slope = point_norm(*normal);
    const double inverse = slope > 0 ? 1 / slope : 0;
    *normal = point_times(inverse, *normal);
    return value * inverse;
}
