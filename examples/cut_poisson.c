/* Poisson's equation in weak form, on a grid that does not fit the domain.
 *
 *     -Laplace u = f in a flower,   du/dn + u = g on its boundary.
 *
 * The elements are quadratic B-splines, so the error falls like h^3, and its gradient like h^2. The
 * boxes that the boundary cuts get their rules from mfq_cut_boxes(), and the others Gauss's. */
#include <mfquad/mfquad.h>

#include <lapacke.h>

#include <math.h>
#include <stdio.h>
#include <stdlib.h>

enum { SPLINES = 9, ORDER = 8 }; /* in a box; the order is enough for the square of the error */

static const double half_side = 1.25;

static double flower(void *context, const double *x)
{
    (void)context;
    return hypot(x[0], x[1]) - 1 - 0.15 * cos(5 * atan2(x[1], x[0]));
}

/* Its Laplacian is -3 u. */
static double exact(const double *x, double *gradient)
{
    gradient[0] = 2 * cos(2 * x[0]) * exp(x[1]);
    return gradient[1] = sin(2 * x[0]) * exp(x[1]);
}

typedef struct problem {
    int boxes, unknowns, band; /* boxes along an axis */
    double *matrix, *u;        /* the first is LAPACK's lower band; the second starts as the load */
    double error2, gradient_error2;
} problem;

typedef struct splines {
    int unknown[SPLINES];
    double value[SPLINES], gradient[SPLINES][2];
} splines;

static splines splines_at(const problem *p, int64_t box, const double *x)
{
    const int corner[] = {(int)(box % p->boxes), (int)(box / p->boxes)};
    const double h = 2 * half_side / p->boxes;
    double value[2][3], slope[2][3];
    for (int k = 0; k < 2; k++) {
        const double t = (x[k] + half_side) / h - corner[k];
        for (int i = 0; i < 3; i++) {
            value[k][i] = (double[]){(1 - t) * (1 - t) / 2, 0.5 + t - t * t, t * t / 2}[i];
            slope[k][i] = (double[]){t - 1, 1 - 2 * t, t}[i] / h;
        }
    }
    splines s;
    for (int n = 0; n < SPLINES; n++) {
        const int i = n % 3, j = n / 3;
        s.unknown[n] = corner[0] + i + (p->boxes + 2) * (corner[1] + j);
        s.value[n] = value[0][i] * value[1][j];
        s.gradient[n][0] = slope[0][i] * value[1][j];
        s.gradient[n][1] = value[0][i] * slope[1][j];
    }
    return s;
}

/* `normal` is NULL for a node of the domain. */
typedef void (*visitor)(problem *p, int64_t box, const double *x, const double *normal,
                        double weight);

static void assemble(problem *p, int64_t box, const double *x, const double *normal, double weight)
{
    const splines s = splines_at(p, box, x);
    double gradient[2];
    const double u = exact(x, gradient);
    const double load = normal ? gradient[0] * normal[0] + gradient[1] * normal[1] + u : 3 * u;
    for (int a = 0; a < SPLINES; a++) {
        p->u[s.unknown[a]] += weight * load * s.value[a];
        for (int b = a; b < SPLINES; b++)
            p->matrix[s.unknown[a] * p->band + s.unknown[b]] +=
                weight * (normal ? s.value[a] * s.value[b]
                                 : s.gradient[a][0] * s.gradient[b][0] +
                                       s.gradient[a][1] * s.gradient[b][1]);
    }
}

static void measure(problem *p, int64_t box, const double *x, const double *normal, double weight)
{
    const splines s = splines_at(p, box, x);
    double gradient[2], miss = exact(x, gradient);
    for (int a = 0; a < SPLINES; a++) {
        miss -= p->u[s.unknown[a]] * s.value[a];
        for (int k = 0; k < 2; k++)
            gradient[k] -= p->u[s.unknown[a]] * s.gradient[a][k];
    }
    p->error2 += normal ? 0 : weight * miss * miss;
    p->gradient_error2 += normal ? 0 : weight * (pow(gradient[0], 2) + pow(gradient[1], 2));
}

static void visit_nodes(problem *p, const mfq_cut_rules *rules, visitor visit)
{
    for (int64_t c = 0; c < rules->count; c++) {
        for (int64_t i = rules->y_start[c]; i < rules->y_start[c + 1]; i++)
            visit(p, rules->box[c], rules->y + 2 * i, NULL, rules->w[i]);
        for (int64_t j = rules->z_start[c]; j < rules->z_start[c + 1]; j++)
            visit(p, rules->box[c], rules->z + 2 * j, rules->normals + 2 * j, rules->v[j]);
    }
    const double point[] = {0.0694318442029737, 0.3300094782075719, 0.6699905217924281,
                            0.9305681557970263};
    const double weight[] = {0.1739274225687269, 0.3260725774312731, 0.3260725774312731,
                             0.1739274225687269};
    const double h = 2 * half_side / p->boxes;
    for (const int64_t *box = rules->whole; box < rules->whole + rules->whole_count; box++)
        for (int n = 0; n < 16; n++) {
            const int64_t i = *box % p->boxes, j = *box / p->boxes;
            const double x[] = {h * ((double)i + point[n % 4]) - half_side,
                                h * ((double)j + point[n / 4]) - half_side};
            visit(p, *box, x, NULL, h * h * weight[n % 4] * weight[n / 4]);
        }
}

/* Returns whether all went well. */
static int solve(const mfq_shape *shape, problem *p)
{
    mfq_grid grid = MFQ_GRID_INIT;
    for (int k = 0; k < 2; k++) {
        grid.lower[k] = -half_side;
        grid.upper[k] = half_side;
        grid.boxes[k] = p->boxes;
    }
    mfq_options options = MFQ_OPTIONS_INIT;
    options.order = ORDER;
    mfq_cut_rules *rules = NULL;
    p->unknowns = (p->boxes + 2) * (p->boxes + 2);
    p->band = 2 * (p->boxes + 2) + 2;
    p->matrix = calloc((size_t)p->unknowns * (size_t)(p->band + 1), sizeof *p->matrix);
    p->u = calloc((size_t)p->unknowns, sizeof *p->u);
    int is_well = p->matrix && p->u && mfq_cut_boxes(shape, &grid, &options, &rules) == MFQ_OK;
    if (is_well) {
        visit_nodes(p, rules, assemble);
        /* A spline outside the domain has no equation, and one in a sliver hardly any. */
        for (int i = 0; i < p->unknowns; i++)
            p->matrix[i * (p->band + 1)] += 1e-14;
        is_well = LAPACKE_dpbsv(LAPACK_COL_MAJOR, 'L', p->unknowns, p->band, 1, p->matrix,
                                p->band + 1, p->u, p->unknowns) == 0;
        visit_nodes(p, rules, measure);
    }
    mfq_cut_rules_destroy(rules);
    free(p->matrix);
    free(p->u);
    return is_well;
}

int main(void)
{
    mfq_shape *shape = NULL;
    int is_well = mfq_shape_level_set(2, flower, NULL, (double[]){-half_side, -half_side},
                                      (double[]){half_side, half_side}, &shape) == MFQ_OK;
    puts("boxes  error    order  gradient's error  order");
    for (problem before = {.boxes = 8}; is_well && before.boxes < 128;) {
        problem p = {.boxes = 2 * before.boxes};
        is_well = solve(shape, &p);
        printf("%5d  %.1e", p.boxes, sqrt(p.error2));
        if (before.error2 > 0) {
            const double order = log2(before.error2 / p.error2) / 2;
            const double gradient_order = log2(before.gradient_error2 / p.gradient_error2) / 2;
            printf("  %5.2f  %16.1e  %5.2f\n", order, sqrt(p.gradient_error2), gradient_order);
            is_well = is_well && order > 2.8 && gradient_order > 1.8;
        } else {
            printf("  %23.1e\n", sqrt(p.gradient_error2));
        }
        before = p;
    }
    mfq_shape_destroy(shape);
    if (!is_well)
        fprintf(stderr, "no solution, or one that does not converge. %s\n", mfq_last_error());
    return !is_well;
}
