#include "adapt/product.h"

#include "adapt/tuning.h"
#include "base/fail.h"

#include <lapacke.h>

enum { N = MFQ_MOST_TERMS, TRUSTED_PAIRS = 5 };

/* The roots of the derivatives of the polynomials 4, 6 and 8, and 1. */
static const double lobatto[3][5] = {
    {0, 0.6546536707079771, 1},
    {0, 0.4688487934707142, 0.8302238962785669, 1},
    {0, 0.3631174638261782, 0.6771862795107377, 0.8997579954114602, 1}};

mfq_status mfq_make_line_rule(int count, int walls, mfq_line_rule *rule)
{
    *rule = (mfq_line_rule){.count = count};
    const int middle = count / 2;
    for (int i = 0; i <= middle; i++)
        rule->point[middle - i] = -(rule->point[middle + i] = lobatto[middle - 2][i]);
    rule->point[0] += walls & 1 ? wall_gap : 0;
    rule->point[count - 1] -= walls & 2 ? wall_gap : 0;
    double values[N][N];
    for (int i = 0; i < count; i++) {
        const double x = values[i][1] = rule->point[i];
        values[i][0] = rule->analysis[i][i] = rule->scale[i] = 1;
        for (int n = 1; n + 1 < count; n++)
            values[i][n + 1] = ((2 * n + 1) * x * values[i][n] - n * values[i][n - 1]) / (n + 1);
        for (int j = 0; j < count; j++)
            rule->scale[i] /= j == i ? 1 : x - rule->point[j];
    }
    if (LAPACKE_dgesv_work(LAPACK_COL_MAJOR, count, count, *values, N, (lapack_int[N]){0},
                           *rule->analysis, N))
        return mfq_fail(MFQ_SOLVER_FAILED, "LAPACK cannot find a rule on %d points of a line",
                        count);
    return MFQ_OK;
}

int mfq_product_nodes(const mfq_product *p, mfq_xyz *x)
{
    const int n = p->rule[0]->count, layers = p->dim > 2 ? n : 1;
    mfq_xyz along[N];
    for (int i = 0; i < n; i++)
        along[i] = bounds_at(
            &p->box, (mfq_xyz){{p->rule[0]->point[i], p->rule[1]->point[i], p->rule[2]->point[i]}});
    for (int k = 0; k < layers; k++)
        for (int j = 0; j < n; j++)
            for (int i = 0; i < n; i++)
                *x++ = (mfq_xyz){{along[i].x[0], along[j].x[1], along[k].x[2]}};
    return layers * n * n;
}

/* Means over all lines along an axis. Coefficients count in pairs, as a symmetric function has only
 * every other. */
typedef struct trend {
    double value, size, last, before, first;
    double most; /* of the last pair */
} trend;

static trend trend_along(const mfq_product *p, const mfq_sample *samples, int axis)
{
    const int n = p->rule[0]->count, stride[] = {1, n, n * n}, a = axis == 0, b = 3 - axis - a;
    const mfq_line_rule *rule = p->rule[axis];
    trend t = {0};
    for (int j = 0; j < (p->dim > 2 ? n : 1); j++)
        for (int i = 0; i < n; i++) {
            const double weight =
                p->rule[a]->analysis[0][i] * (p->dim > 2 ? p->rule[b]->analysis[0][j] : 1);
            double mean = 0, size = 0, c[6] = {0};
            for (int k = 0; k < n; k++) {
                const double f = samples[i * stride[a] + j * stride[b] + k * stride[axis]].value;
                mean += rule->analysis[0][k] * f;
                size += rule->analysis[0][k] * fabs(f);
                for (int m = 0; m < 6; m++)
                    c[m] += rule->analysis[n - 1 - m][k] * f;
            }
            const double last = fabs(c[0]) + fabs(c[1]);
            t = (trend){t.value + weight * mean,
                        t.size + weight * size,
                        t.last + weight * last,
                        t.before + weight * (fabs(c[2]) + fabs(c[3])),
                        t.first + weight * (fabs(c[4]) + fabs(c[5])),
                        last > t.most ? last : t.most};
        }
    return t;
}

/* The rule is exact to twice the degree that the values show. That is trusted the more, the
 * faster the coefficients fall. The last may be small by chance, so those before must agree. */
mfq_fit mfq_fit_product(const mfq_product *p, const mfq_sample *samples)
{
    const int n = p->rule[0]->count;
    const double volume = bounds_volume(p->dim, &p->box);
    mfq_fit fit = {0};
    double worst = 0, slowest = 0;
    for (int k = 0; k < p->dim; k++) {
        const trend t = trend_along(p, samples, k);
        const double last = fmax(t.last, t.before * fmin(1, t.before / t.first));
        const double decay = last < t.before ? last / t.before : 1;
        const double error = volume * last * unresolved_share *
                             mfq_power(fmin(1, decay / smooth_decay), TRUSTED_PAIRS);
        fit.integral = volume * t.value;
        fit.magnitude = volume * t.size;
        fit.error += error;
        fit.scatter += t.most;
        fit.last[k] = volume * t.last;
        if (error > worst)
            worst = error, slowest = decay, fit.axis = k;
    }
    if (slowest > smooth_decay)
        mfq_look_for_spike(p->dim, &p->box, (int)mfq_power(n, p->dim), samples, &fit);
    return fit;
}

double mfq_product_at(const mfq_product *p, const double *values, mfq_xyz x)
{
    const int n = p->rule[0]->count;
    const mfq_xyz u = bounds_local(p->dim, &p->box, x);
    double factor[3][N] = {[2] = {1}}, sum = 0;
    int first[3] = {0}, end[3] = {n, n, p->dim > 2 ? n : 1};
    for (int k = 0; k < p->dim; k++) {
        double all = 1;
        for (int i = 0; i < n; i++)
            all *= u.x[k] - p->rule[k]->point[i];
        for (int i = 0; i < n; i++) {
            const double gap = u.x[k] - p->rule[k]->point[i];
            if (fabs(gap) < rounding)
                first[k] = i, end[k] = i + 1;
            factor[k][i] = fabs(gap) < rounding ? 1 : p->rule[k]->scale[i] * all / gap;
        }
    }
    for (int k = first[2]; k < end[2]; k++)
        for (int j = first[1]; j < end[1]; j++)
            sum += factor[2][k] * factor[1][j] *
                   mfq_dot(end[0] - *first, *factor + *first, values + (k * n + j) * n + *first);
    return sum;
}
