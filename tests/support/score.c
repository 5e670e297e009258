#include "support/score.h"

const double paper_ellipse_spacing = 0.031;
const score paper_ellipse_scores[NODE_KINDS] = {
    [NODES_POISSON] = {6.98e-6, 3.10e-9, 3.38e-7, 1.93e-7, .k_w = 1.41},
    [NODES_HALTON] = {9.59e-6, 5.18e-9, 4.29e-7, 4.08e-7, .k_w = 1.97},
    [NODES_GRID] = {1.12e-5, 1.03e-8, 4.00e-7, 2.78e-7, .k_w = 1.53},
    [NODES_RANDOM] = {6.12e-5, 1.51e-8, 1.68e-6, 1.20e-6, .k_w = 4.99},
};

double runge_at(const void *centre, int dim, const double *x)
{
    return 1 / (1 + 25 * mfq_distance2(dim, x, centre));
}

double franke_at(const void *unused, int dim, const double *x)
{
    (void)unused;
    double u[MFQ_MAX_DIM] = {0};
    double ramp = 0;
    for (int k = 0; k < dim; k++) {
        u[k] = 9 * (x[k] + 1) / 2;
        ramp += k == 0 ? mfq_power(u[k] + 1, 2) / 49 : (u[k] + 1) / 10;
    }
    static const double bumps[][MFQ_MAX_DIM] = {{2, 2, 2}, {7, 3, 5}, {4, 7, 5}};
    return 0.75 * exp(-mfq_distance2(dim, u, bumps[0]) / 4) + 0.75 * exp(-ramp) +
           0.5 * exp(-mfq_distance2(dim, u, bumps[1]) / 4) -
           0.2 * exp(-mfq_distance2(dim, u, bumps[2]));
}

double wave_at(const void *f, int dim, const double *x)
{
    const wave *plane = f;
    return cos(mfq_dot(dim, plane->k, x) + plane->phase);
}

static double weighted_sum(int dim, int64_t count, const double *points, const double *weights,
                           integrand f, const void *context)
{
    long double sum = 0;
    for (int64_t i = 0; i < count; i++)
        sum += (long double)weights[i] * f(context, dim, points + i * dim);
    return (double)sum;
}

integrals rule_apply(const cloud *nodes, const rule *weights, integrand f, const void *context)
{
    return (integrals){weighted_sum(nodes->dim, nodes->ny, nodes->y, weights->w, f, context),
                       weighted_sum(nodes->dim, nodes->nz, nodes->z, weights->v, f, context)};
}

static double absolute_sum(int64_t count, const double *weights)
{
    double sum = 0;
    for (int64_t i = 0; i < count; i++)
        sum += fabs(weights[i]);
    return sum;
}

static integrals errors_of(integrals computed, integrals exact, integrals scale)
{
    return (integrals){fabs((computed.interior - exact.interior) / scale.interior),
                       fabs((computed.boundary - exact.boundary) / scale.boundary)};
}

score score_rule(const domain *shape, const cloud *nodes, const rule *weights)
{
    const integrals runge = errors_of(rule_apply(nodes, weights, runge_at, shape->runge_centre),
                                      shape->runge, shape->runge);
    const integrals franke =
        errors_of(rule_apply(nodes, weights, franke_at, NULL), shape->franke, shape->franke);
    const integrals one = errors_of(rule_apply(nodes, weights, wave_at, &(wave){.phase = 0}),
                                    shape->measure, shape->measure);
    return (score){.f1 = runge.interior,
                   .g1 = runge.boundary,
                   .f2 = franke.interior,
                   .g2 = franke.boundary,
                   .volume = one.interior,
                   .boundary = one.boundary,
                   .k_w = absolute_sum(nodes->ny, weights->w) / shape->measure.interior,
                   .k_v = absolute_sum(nodes->nz, weights->v) / shape->measure.boundary};
}

integrals score_wave(const domain *shape, const cloud *nodes, const rule *weights, const wave *f)
{
    return errors_of(rule_apply(nodes, weights, wave_at, f), domain_wave_integrals(shape, f),
                     shape->measure);
}

score score_over_seeds(int count, const score *scores)
{
    const double root = sqrt(count);
    score all = {0};
    for (const score *one = scores; one < scores + count; one++) {
        all.f1 = hypot(all.f1, one->f1 / root);
        all.g1 = hypot(all.g1, one->g1 / root);
        all.f2 = hypot(all.f2, one->f2 / root);
        all.g2 = hypot(all.g2, one->g2 / root);
        all.volume = hypot(all.volume, one->volume / root);
        all.boundary = hypot(all.boundary, one->boundary / root);
        all.k_w += one->k_w / count;
        all.k_v += one->k_v / count;
    }
    return all;
}

double score_mean_error(const score *errors)
{
    return pow(errors->f1 * errors->g1 * errors->f2 * errors->g2, 0.25);
}

typedef struct line_fit {
    double count, x, y, xx, xy; /* sums */
} line_fit;

static void fit_error(line_fit *fit, double spacing, double error)
{
    const double rounding = 1e-13;
    if (error < rounding)
        return;
    fit->count++;
    fit->x += log(spacing);
    fit->y += log(error);
    fit->xx += log(spacing) * log(spacing);
    fit->xy += log(spacing) * log(error);
}

static double slope(const line_fit *fit)
{
    if (fit->count < 2)
        return NAN;
    return (fit->count * fit->xy - fit->x * fit->y) / (fit->count * fit->xx - fit->x * fit->x);
}

score score_orders(int count, const double *spacings, const score *errors)
{
    line_fit f1 = {0}, g1 = {0}, f2 = {0}, g2 = {0};
    for (int i = 0; i < count; i++) {
        fit_error(&f1, spacings[i], errors[i].f1);
        fit_error(&g1, spacings[i], errors[i].g1);
        fit_error(&f2, spacings[i], errors[i].f2);
        fit_error(&g2, spacings[i], errors[i].g2);
    }
    return (score){.f1 = slope(&f1), .g1 = slope(&g1), .f2 = slope(&f2), .g2 = slope(&g2)};
}
