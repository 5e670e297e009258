#include "cut/polynomial.h"

#include "base/lanes.h"
#include "cut/tuning.h"

#include <string.h>

enum { N = MFQ_MOST_TERMS, NEWTON_STEPS = 60 };

/* Column k holds the powers' coefficients in Chebyshev's polynomial k. */
static const double synthesis[N][N] = {
    {1, 0, -1, 0, 1, 0, -1, 0, 1},   {0, 1, 0, -3, 0, 5, 0, -7, 0},
    {0, 0, 2, 0, -8, 0, 18, 0, -32}, {0, 0, 0, 4, 0, -20, 0, 56, 0},
    {0, 0, 0, 0, 8, 0, -48, 0, 160}, {0, 0, 0, 0, 0, 16, 0, -112, 0},
    {0, 0, 0, 0, 0, 0, 32, 0, -256}, {0, 0, 0, 0, 0, 0, 0, 64, 0},
    {0, 0, 0, 0, 0, 0, 0, 0, 128}};

/* Multiplies the coefficients along one axis by a matrix of so many rows, a line in each lane.
 * `out` may be `p` if the matrix is square. */
MFQ_KERNEL static void transform(const mfq_poly *p, int axis, int rows, const double *matrix,
                                 mfq_poly *out)
{
    const int n = p->terms[axis], lines = mfq_poly_size(p) / n,
              inner = (axis > 0 ? p->terms[0] : 1) * (axis > 1 ? p->terms[1] : 1);
    for (int next = 0, outer = 0, i = 0; next < lines;) {
        const double *from[MFQ_LANES];
        double *to[MFQ_LANES];
        for (int lane = 0; lane < MFQ_LANES; lane++) {
            from[lane] = p->c + outer * n * inner + i;
            to[lane] = out->c + outer * rows * inner + i;
            if (++next < lines && ++i == inner)
                i = 0, outer++;
        }
        mfq_lanes line[N];
        for (int k = 0, at = 0; k < n; k++, at += inner)
            line[k] = (mfq_lanes){from[0][at], from[1][at], from[2][at], from[3][at]};
        for (int r = 0; r < rows; r++) {
            mfq_lanes sum = {0};
#pragma GCC unroll 9
            for (int k = 0; k < N; k++) {
                if (k >= n)
                    break;
                sum += matrix[r * N + k] * line[k];
            }
            for (int lane = 0; lane < MFQ_LANES; lane++)
                to[lane][r * inner] = sum[lane];
        }
    }
    memmove(out->terms, p->terms, sizeof p->terms);
    out->terms[axis] = rows;
}

mfq_lobatto mfq_lobatto_points(int count)
{
    mfq_lobatto grid = {.count = count};
    const int last = count - 1;
    for (int i = 0; i < count; i++) {
        grid.point[i] = sin(MFQ_PI * (last - 2 * i) / (2 * last));
        for (int k = 0; k < count; k++)
            grid.analysis[k][i] = cos(MFQ_PI * (k * i % (2 * last)) / last) * (i % last ? 2 : 1) /
                                  (k % last ? last : 2 * last);
    }
    return grid;
}

int mfq_poly_expect(const mfq_lobatto *grid, int dim, mfq_poly *p)
{
    for (int k = 0; k < 3; k++)
        p->terms[k] = k < dim ? grid->count : 1;
    return mfq_poly_size(p);
}

int mfq_lobatto_nodes(const mfq_lobatto *grid, int dim, const mfq_bounds *box, mfq_poly *p,
                      mfq_xyz *x)
{
    mfq_xyz along[N];
    for (int i = 0; i < grid->count; i++) {
        const double u = grid->point[i];
        along[i] = (mfq_xyz){{u, dim > 1 ? u : 0, dim > 2 ? u : 0}};
        along[i] = box ? bounds_at(box, along[i]) : along[i];
    }
    const int count = mfq_poly_expect(grid, dim, p);
    for (int k = 0; k < p->terms[2]; k++)
        for (int j = 0; j < p->terms[1]; j++)
            for (int i = 0; i < p->terms[0]; i++)
                *x++ = (mfq_xyz){{along[i].x[0], along[j].x[1], along[k].x[2]}};
    return count;
}

/* Drops the terms below the noise, and writes the sum of those of each highest degree. */
static void truncate_to(double noise, mfq_poly *p, double *layer)
{
    int needed[3] = {1, 1, 1};
    double *c = p->c;
    for (int k = 0; k < p->terms[2]; k++)
        for (int j = 0; j < p->terms[1]; j++, c += p->terms[0]) {
            int end = 0;
            for (int i = 0, least = j > k ? j : k; i < p->terms[0]; i++) {
                if (fabs(c[i]) <= noise && i + least > 0) {
                    c[i] = 0;
                    continue;
                }
                layer[i > least ? i : least] += fabs(c[i]);
                end = i + 1;
            }
            for (int axis = 0; axis < 3 && end; axis++)
                needed[axis] = (int)mfq_max(needed[axis], (int[]){end, j + 1, k + 1}[axis]);
        }
    c = p->c;
    for (int k = 0; k < needed[2]; k++)
        for (int j = 0; j < needed[1]; j++, c += needed[0])
            memmove(c, p->c + (k * p->terms[1] + j) * p->terms[0], (size_t)needed[0] * sizeof *c);
    memcpy(p->terms, needed, sizeof p->terms);
}

/* Terms are compared in pairs, since a symmetric function has only every other. */
mfq_interpolation mfq_poly_interpolate(const mfq_lobatto *grid, double noise, mfq_poly *p)
{
    const int n = grid->count;
    for (int k = 0; k < 3 && p->terms[k] > 1; k++)
        transform(p, k, n, *grid->analysis, p);
    double layer[N] = {0};
    truncate_to(noise, p, layer);
    mfq_interpolation found = {.mean = p->c[0], .tail = layer[n - 1] + layer[n - 2]};
    for (int k = 1; k < n; k++)
        found.range += layer[k];
    found.error = found.tail * fmin(1, 2 * found.tail / (layer[n - 3] + layer[n - 4]));
    for (int k = 0; k < 3; k++)
        if (p->terms[k] > 2)
            transform(p, k, p->terms[k], *synthesis, p);
    return found;
}

static double horner(int terms, const double *c, double t, double *slope)
{
    double value = 0, derivative = 0;
    for (int k = terms - 1; k >= 0; k--) {
        derivative = derivative * t + value;
        value = value * t + c[k];
    }
    *slope = derivative;
    return value;
}

double mfq_poly_at(const mfq_poly *p, mfq_xyz u, mfq_xyz *gradient)
{
    double value = 0;
    mfq_xyz slope = {{0}};
    for (int k = p->terms[2] - 1; k >= 0; k--) {
        double sheet = 0, by_0 = 0, by_1 = 0;
        for (int j = p->terms[1] - 1; j >= 0; j--) {
            double along = 0;
            const double row =
                horner(p->terms[0], p->c + (k * p->terms[1] + j) * p->terms[0], u.x[0], &along);
            by_0 = by_0 * u.x[1] + along;
            by_1 = by_1 * u.x[1] + sheet;
            sheet = sheet * u.x[1] + row;
        }
        slope = point_step((mfq_xyz){{by_0, by_1, value}}, u.x[2], slope);
        value = value * u.x[2] + sheet;
    }
    if (gradient)
        *gradient = slope;
    return value;
}

/* The value and two slopes of one power's coefficient along an axis. */
MFQ_ON_LANES void sheet_at(const mfq_poly *p, int axis, int power, const mfq_lanes *u,
                           mfq_lanes *found)
{
    const int stride[3] = {1, p->terms[0], p->terms[0] * p->terms[1]};
    const int a = axis == 0, b = 3 - axis - a;
    mfq_lanes sheet = {0}, by_a = {0}, by_b = {0};
    for (int j = p->terms[b] - 1; j >= 0; j--) {
        const double *c = p->c + power * stride[axis] + j * stride[b];
        mfq_lanes row = {0}, along = {0};
#pragma GCC unroll 9
        for (int i = p->terms[a] - 1; i >= 0; i--) {
            along = along * u[a] + row;
            row = row * u[a] + c[i * stride[a]];
        }
        by_a = by_a * u[b] + along;
        by_b = by_b * u[b] + sheet;
        sheet = sheet * u[b] + row;
    }
    found[axis] = sheet, found[a] = by_a, found[b] = by_b;
}

MFQ_KERNEL static void evaluate_lanes(const mfq_poly *p, int axis, bool seeks_zero, int count,
                                      mfq_xyz *u, double *value, mfq_xyz *gradient)
{
    mfq_lanes at[3], sheet[N][3], sum[3], slope;
    for (int k = 0; k < 3; k++)
        at[k] =
            (mfq_lanes){u->x[k], u[count > 1].x[k], u[count > 2 ? 2 : 0].x[k], u[count - 1].x[k]};
    for (int n = 0; n < p->terms[axis]; n++)
        sheet_at(p, axis, n, at, sheet[n]);
    for (int step = 0, is_last = !seeks_zero;; step++) {
        sum[0] = sum[1] = sum[2] = slope = mfq_lanes_of(0);
        for (int n = p->terms[axis] - 1; n >= 0; n--) {
            slope = slope * at[axis] + sum[axis];
            for (int k = 0; k < 3; k++)
                sum[k] = sum[k] * at[axis] + sheet[n][k];
        }
        if (is_last)
            break;
        const mfq_lanes change = sum[axis] / slope;
        at[axis] -= change;
        is_last = mfq_lanes_sum(change * change) < last_newton_step * last_newton_step ||
                  step == NEWTON_STEPS;
    }
    for (int lane = 0; lane < count; lane++) {
        u[lane].x[axis] = at[axis][lane];
        value[lane] = sum[axis][lane];
        gradient[lane] = (mfq_xyz){{sum[0][lane], sum[1][lane], sum[2][lane]}};
        gradient[lane].x[axis] = slope[lane];
    }
}

void mfq_poly_at_all(const mfq_poly *p, int axis, int count, mfq_xyz *u, double *value,
                     mfq_xyz *gradient)
{
    for (int i = 0; i < count; i += MFQ_LANES)
        evaluate_lanes(p, axis < 0 ? 2 : axis, axis >= 0, (int)mfq_min(MFQ_LANES, count - i), u + i,
                       value + i, gradient + i);
}

int mfq_poly_line(const mfq_poly *p, int axis, mfq_xyz u, double *line)
{
    const int stride[3] = {1, p->terms[0], p->terms[0] * p->terms[1]};
    const int a = axis == 0, b = 3 - axis - a, n = p->terms[axis];
    memset(line, 0, (size_t)n * sizeof *line);
    double outer = 1;
    for (int j = 0; j < p->terms[b]; j++) {
        double factor = outer;
        for (int i = 0; i < p->terms[a]; i++) {
            for (int k = 0; k < n; k++)
                line[k] += factor * p->c[i * stride[a] + j * stride[b] + k * stride[axis]];
            factor *= u.x[a];
        }
        outer *= u.x[b];
    }
    return n;
}

void mfq_poly_slice(const mfq_poly *p, int axis, double at, mfq_poly *slice)
{
    double powers[N] = {1};
    for (int k = 1; k < N; k++)
        powers[k] = powers[k - 1] * at;
    transform(p, axis, 1, powers, slice);
    for (int k = axis; k < 3; k++)
        slice->terms[k] = k < 2 ? slice->terms[k + 1] : 1;
}

void mfq_poly_part(const mfq_poly *p, const mfq_bounds *part, mfq_poly *out)
{
    memcpy(out->c, p->c, (size_t)mfq_poly_size(p) * sizeof *p->c);
    memcpy(out->terms, p->terms, sizeof p->terms);
    for (int axis = 0; axis < 3; axis++) {
        const double half = bounds_extent(part, axis) / 2, middle = part->lower.x[axis] + half;
        if (p->terms[axis] == 1 || (half == 1 && middle == 0))
            continue;
        double binomial[N][N] = {{1}};
        for (int k = 1; k < p->terms[axis]; k++)
            for (int r = 0; r <= k; r++)
                binomial[r][k] =
                    middle * binomial[r][k - 1] + (r ? half * binomial[r - 1][k - 1] : 0);
        transform(out, axis, p->terms[axis], *binomial, out);
    }
}

void mfq_poly_derivative(const mfq_poly *p, int axis, mfq_poly *out)
{
    double matrix[N][N] = {{0}};
    for (int k = 1; k < N; k++)
        matrix[k - 1][k] = k;
    transform(p, axis, p->terms[axis], *matrix, out);
}

static int sign_of(int count, const double *c, double margin)
{
    double range = 0;
    for (int i = 1; i < count; i++)
        range += fabs(c[i]);
    return *c >= range ? 1 : -*c > range + margin ? -1 : 0;
}

int mfq_poly_sign(const mfq_poly *p, double margin)
{
    return sign_of(mfq_poly_size(p), p->c, margin);
}

void mfq_poly_slopes(const mfq_poly *p, mfq_xyz *slope, mfq_xyz *stray)
{
    *slope = *stray = (mfq_xyz){{0}};
    const double *c = p->c;
    for (int k = 0; k < p->terms[2]; k++)
        for (int j = 0; j < p->terms[1]; j++, c += p->terms[0]) {
            double sum = 0, weighted = 0;
            for (int i = j + k < 2 ? 2 - j - k : 0; i < p->terms[0]; i++) {
                sum += fabs(c[i]);
                weighted += i * fabs(c[i]);
            }
            *stray = point_step(*stray, 1, (mfq_xyz){{weighted, j * sum, k * sum}});
        }
    for (int k = 0, stride = 1; k < 3; stride *= p->terms[k++])
        slope->x[k] = p->terms[k] > 1 ? p->c[stride] : 0;
}

/* Newton's method, kept within a bracket. */
static double root_between(int terms, const double *line, double a, double at_a, double b,
                           double at_b)
{
    double t = a + (b - a) * at_a / (at_a - at_b);
    for (int step = 0; step < NEWTON_STEPS; step++) {
        double slope = 0;
        const double value = horner(terms, line, t, &slope), next = t - value / slope;
        *((value < 0) == (at_a < 0) ? &a : &b) = t;
        const bool is_within = a <= next && next <= b;
        if (value == 0 || (is_within && fabs(next - t) < last_newton_step))
            return value == 0 ? t : next;
        t = is_within ? next : (a + b) / 2;
    }
    return t;
}

/* Between two roots of its derivative it has at most one. */
int mfq_line_roots(int terms, const double *line, double *root)
{
    if (terms < 2 || sign_of(terms, line, 0))
        return 0;
    double derivative[N], turn[N], slope = 0;
    for (int k = 1; k < terms; k++)
        derivative[k - 1] = k * line[k];
    const int turns = mfq_line_roots(terms - 1, derivative, turn);
    int count = 0;
    double a = -1, at_a = horner(terms, line, a, &slope);
    for (int i = 0; i <= turns; i++) {
        const double b = i < turns ? turn[i] : 1, at_b = horner(terms, line, b, &slope);
        if ((at_a < 0) != (at_b < 0))
            root[count++] = root_between(terms, line, a, at_a, b, at_b);
        a = b;
        at_a = at_b;
    }
    return count;
}

double mfq_line_root(int terms, const double *line, double t)
{
    for (int step = 0; step < NEWTON_STEPS; step++) {
        double slope = 0;
        const double change = horner(terms, line, t, &slope) / slope;
        t -= change;
        if (fabs(change) < last_newton_step)
            return t;
    }
    return NAN;
}

double mfq_line_turn(int terms, const double *line, double *value, double *curvature)
{
    double derivative[N] = {0}, slope = 0;
    for (int k = 1; k < terms; k++)
        derivative[k - 1] = k * line[k];
    const double t = mfq_line_root(terms - 1, derivative, 0);
    *value = horner(terms, line, t, &slope);
    horner(terms - 1, derivative, t, &slope);
    *curvature = slope / 2;
    return t;
}
