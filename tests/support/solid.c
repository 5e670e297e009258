#include "support/solid.h"

#include "base/vector.h"

#include <stdlib.h>

/* A bent curve stands as this many chords, which stray far less than any spacing in the tests. */
enum { CHORDS = 48 };

void cross_product(const double *a, const double *b, double *product)
{
    for (int k = 0; k < 3; k++)
        product[k] = a[(k + 1) % 3] * b[(k + 2) % 3] - a[(k + 2) % 3] * b[(k + 1) % 3];
}

curve curve_line(const double *from, const double *to)
{
    return (curve){.cubic = {{from[0], from[1], from[2]},
                             {to[0] - from[0], to[1] - from[1], to[2] - from[2]}}};
}

void curve_at(const curve *path, double s, double *x, double *tangent)
{
    const double(*c)[3] = path->cubic;
    const double angle = path->start + s * path->sweep;
    const double arm[3] = {path->radius ? path->radius * cos(angle) : 0,
                           path->radius ? path->radius * sin(angle) : 0, 0};
    const double turn[3] = {-arm[1], arm[0], 0};
    for (int k = 0; k < 3; k++) {
        x[k] = c[0][k] + s * (c[1][k] + s * (c[2][k] + s * c[3][k])) + arm[k];
        if (tangent)
            tangent[k] = c[1][k] + s * (2 * c[2][k] + 3 * s * c[3][k]) + path->sweep * turn[k];
    }
}

bool curve_is_closed(const curve *path)
{
    return fabs(path->sweep) == 2 * MFQ_PI;
}

static void add_curve(solid *shape, curve path)
{
    if (shape->count == MAX_CURVES)
        abort();
    shape->curves[shape->count++] = path;
}

void solid_add_polygon(solid *shape, int count, const double *corners)
{
    for (int i = 0; i < count; i++) {
        const double *a = corners + 2 * i;
        const double *b = corners + 2 * ((i + 1) % count);
        add_curve(shape, curve_line((double[]){a[0], a[1], 0}, (double[]){b[0], b[1], 0}));
    }
}

void solid_add_rectangle(solid *shape, double left, double bottom, double right, double top)
{
    solid_add_polygon(shape, 4, (double[]){left, bottom, right, bottom, right, top, left, top});
}

void solid_add_arc(solid *shape, double x, double y, double radius, double start, double sweep)
{
    add_curve(shape, (curve){.cubic = {{x, y}}, .radius = radius, .start = start, .sweep = sweep});
}

void solid_add_hole(solid *shape, double x, double y, double radius)
{
    solid_add_arc(shape, x, y, radius, 0, -2 * MFQ_PI);
}

void solid_add_bezier(solid *shape, const double *four_points)
{
    curve path = {.radius = 0};
    for (int k = 0; k < 2; k++) {
        const double *p = four_points + k;
        path.cubic[0][k] = p[0];
        path.cubic[1][k] = 3 * (p[2] - p[0]);
        path.cubic[2][k] = 3 * (p[4] - 2 * p[2] + p[0]);
        path.cubic[3][k] = p[6] - 3 * p[4] + 3 * p[2] - p[0];
    }
    add_curve(shape, path);
}

solid solid_l_shape(int dim, double height)
{
    solid shape = {.dim = dim, .height = height};
    solid_add_polygon(&shape, 6, (double[]){-1, -1, 0, -1, 0, 0, 1, 0, 1, 1, -1, 1});
    return shape;
}

solid solid_notched(int dim, double height, double opening)
{
    solid shape = {.dim = dim, .height = height};
    const double lip = opening / 2;
    solid_add_polygon(&shape, 7, (double[]){-1, -1, 1, -1, 1, 1, -1, 1, -1, lip, 0, 0, -1, -lip});
    return shape;
}

void solid_side_at(const solid *shape, const curve *path, double s, double t, double *x,
                   double *normal)
{
    double along[3];
    curve_at(path, s, x, along);
    const double shrink = shape->pointed;
    const double up[3] = {-shrink * x[0], -shrink * x[1], shape->dim == 2 ? 1 : shape->height};
    for (int k = 0; k < 3; k++) {
        x[k] += t * up[k];
        along[k] *= 1 - shrink * t;
    }
    if (normal)
        cross_product(along, up, normal);
}

static double distance2_to_chord(const double *x, const double *a, const double *b)
{
    const double d[2] = {b[0] - a[0], b[1] - a[1]};
    const double s = fmax(0, fmin(1, mfq_height(2, x, a, d) / mfq_dot(2, d, d)));
    return mfq_distance2(2, x, (double[]){a[0] + s * d[0], a[1] + s * d[1]});
}

double outline_depth(const solid *shape, const double *x)
{
    double least2 = INFINITY;
    bool inside = false;
    for (const curve *path = shape->curves; path < shape->curves + shape->count; path++) {
        if (curve_is_closed(path)) {
            const double beyond = mfq_distance(2, x, path->cubic[0]) - path->radius;
            least2 = fmin(least2, beyond * beyond);
            inside ^= beyond < 0;
            continue;
        }
        const int chords = path->radius || mfq_norm(2, path->cubic[2]) ? CHORDS : 1;
        double ends[2][3];
        curve_at(path, 0, ends[0], NULL);
        for (int i = 1; i <= chords; i++) {
            const double *a = ends[1 - i % 2];
            double *b = ends[i % 2];
            curve_at(path, (double)i / chords, b, NULL);
            least2 = fmin(least2, distance2_to_chord(x, a, b));
            if ((a[1] > x[1]) != (b[1] > x[1]))
                inside ^= x[0] < a[0] + (x[1] - a[1]) / (b[1] - a[1]) * (b[0] - a[0]);
        }
    }
    return inside ? sqrt(least2) : -sqrt(least2);
}

double solid_depth(const solid *shape, const double *x)
{
    if (shape->dim == 2)
        return outline_depth(shape, x);
    const double beyond = mfq_distance(3, x, (double[]){0, 0, shape->height / 2}) - shape->ball;
    if (!shape->count)
        return -beyond;
    const double depth = fmin(fmin(x[2], shape->height - x[2]), shape->ball ? beyond : INFINITY);
    if (depth <= 0)
        return depth;
    const double scale = shape->pointed ? 1 - x[2] / shape->height : 1;
    return fmin(depth, scale * outline_depth(shape, (double[]){x[0] / scale, x[1] / scale}));
}

void solid_bounds(const solid *shape, double *low, double *high)
{
    low[0] = low[1] = INFINITY;
    high[0] = high[1] = -INFINITY;
    low[2] = 0;
    high[2] = shape->dim == 3 ? shape->height : 0;
    for (int i = 0; i < shape->count * (CHORDS + 1); i++) {
        double x[3];
        curve_at(shape->curves + i / (CHORDS + 1), (double)(i % (CHORDS + 1)) / CHORDS, x, NULL);
        for (int k = 0; k < 2; k++) {
            low[k] = fmin(low[k], x[k]);
            high[k] = fmax(high[k], x[k]);
        }
    }
}
