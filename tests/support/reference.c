#include "support/reference.h"

#include "support/subdivide.h"

enum { POINTS = 6 };

/* Gauss and Legendre's rule on [0, 1]. */
static const double gauss_x[POINTS] = {0.033765242898423986, 0.16939530676686774,
                                       0.38069040695840155,  0.61930959304159845,
                                       0.83060469323313226,  0.96623475710157601};
static const double gauss_w[POINTS] = {0.085662246189585173, 0.18038078652406930,
                                       0.23395696728634552,  0.23395696728634552,
                                       0.18038078652406930,  0.085662246189585173};

typedef enum part { SIDE, BOTTOM, TOP, SPHERE } part;

typedef struct summation {
    const specimen *set;
    const double *apex;
    double width;
    integrand f;
    const void *context;
    part part;
    const curve *path;
    integrals sum;
} summation;

double value_behind(integrand f, const void *context, int dim, const double *x,
                    const double *normal)
{
    const double step = 1e-14 * mfq_norm(dim, x) / mfq_norm(dim, normal);
    double behind[3] = {0};
    for (int k = 0; k < dim; k++)
        behind[k] = x[k] - step * normal[k];
    return f(context, dim, behind);
}

/* A point, its normal times the element of area, and the sign with which it counts: an end of a
 * prism is a fan from the axis, which covers holes and bays once with each sign. */
static double boundary_at(const summation *job, const double *u, double *x, double *normal)
{
    const solid *shape = &job->set->shape;
    double sign = 1;
    if (job->part == SIDE) {
        solid_side_at(shape, job->path, u[0], u[1], x, normal);
    } else if (job->part == SPHERE) {
        const double phi = 2 * MFQ_PI * u[0];
        const double theta = MFQ_PI * u[1];
        const double unit[3] = {sin(theta) * cos(phi), sin(theta) * sin(phi), cos(theta)};
        const double area = 2 * mfq_power(MFQ_PI * shape->ball, 2) * sin(theta);
        for (int k = 0; k < 3; k++) {
            x[k] = shape->ball * unit[k] + (k == 2 ? shape->height / 2 : 0);
            normal[k] = (shape->count ? -area : area) * unit[k];
        }
    } else {
        double along[3];
        curve_at(job->path, u[0], x, along);
        cross_product(x, along, normal);
        sign = normal[2] < 0 ? -1 : 1;
        normal[2] *= job->part == TOP ? u[1] : -u[1];
        x[0] *= u[1];
        x[1] *= u[1];
        x[2] = job->part == TOP ? shape->height : 0;
    }
    specimen_map_point(job->set, x);
    specimen_map_normal(job->set, normal);
    return sign;
}

static void place(const void *job, const double *u, double *x)
{
    double normal[3];
    boundary_at(job, u, x, normal);
}

static double longest_side(const void *context, const double *x)
{
    const summation *job = context;
    const double distance = mfq_distance(job->set->nodes.dim, x, job->apex);
    return 0.3 * job->width + 0.6 * distance;
}

/* The integral of t^(dim - 1) f(apex + t (x - apex)) over t from 0 to 1. */
static double along_ray(const summation *job, const double *x)
{
    const int dim = job->set->nodes.dim;
    const double length = mfq_distance(dim, x, job->apex);
    double sum = 0;
    double end = 1;
    while (end > 0) {
        const double start = end * length > job->width / 2 ? end / 2 : 0;
        for (int i = 0; i < POINTS; i++) {
            const double t = start + (end - start) * gauss_x[i];
            double p[3] = {0};
            for (int k = 0; k < dim; k++)
                p[k] = job->apex[k] + t * (x[k] - job->apex[k]);
            sum +=
                (end - start) * gauss_w[i] * mfq_power(t, dim - 1) * job->f(job->context, dim, p);
        }
        end = start;
    }
    return sum;
}

static void add_cell(void *context, const parameter_box *cell)
{
    summation *job = context;
    const int dim = job->set->nodes.dim;
    for (int i = 0; i < (dim == 2 ? POINTS : POINTS * POINTS); i++) {
        const int index[2] = {i % POINTS, i / POINTS};
        double u[2] = {0};
        double weight = 1;
        for (int k = 0; k < (dim == 2 ? 1 : 2); k++) {
            u[k] = cell->low[k] + (cell->high[k] - cell->low[k]) * gauss_x[index[k]];
            weight *= (cell->high[k] - cell->low[k]) * gauss_w[index[k]];
        }
        double x[3];
        double normal[3];
        const double area = boundary_at(job, u, x, normal) * mfq_norm(3, normal);
        if (area == 0)
            continue;
        job->sum.interior += weight * mfq_height(dim, x, job->apex, normal) * along_ray(job, x);
        job->sum.boundary += weight * area * value_behind(job->f, job->context, dim, x, normal);
    }
}

static void add_part(summation *job, part which, const curve *path)
{
    const int dim = job->set->nodes.dim;
    const subdivision how = {dim - 1, job, place, longest_side, add_cell};
    job->part = which;
    job->path = path;
    /* However small a circle is, one rule cannot go round it. */
    const int arcs = dim == 2 ? 16 : !path || path->radius ? 8 : 1;
    const int bands = which == SPHERE ? 4 : 1;
    for (int i = 0; i < arcs; i++)
        for (int j = 0; j < bands; j++)
            subdivide(&how, (parameter_box){{(double)i / arcs, (double)j / bands},
                                            {(i + 1.0) / arcs, (j + dim - 2.0) / bands}});
}

integrals reference_integrals(const specimen *set, const double *apex, double width, integrand f,
                              const void *context)
{
    const solid *shape = &set->shape;
    summation job = {set, apex, width, f, context, .part = SIDE};
    for (const curve *path = shape->curves; path < shape->curves + shape->count; path++) {
        add_part(&job, SIDE, path);
        if (shape->dim == 3)
            add_part(&job, BOTTOM, path);
        if (shape->dim == 3 && !shape->pointed)
            add_part(&job, TOP, path);
    }
    if (shape->ball)
        add_part(&job, SPHERE, NULL);
    return job.sum;
}
