/* The seven test domains of Davydov and Degli Esposti, built through the public constructors. */
#include "base/fail.h"
#include "base/vector.h"

#include <mfquad/shapes.h>

#include <string.h>

static double square(double x)
{
    return x * x;
}

static void ellipse_curve(void *context, int64_t curve, const double *u, double *x)
{
    (void)context, (void)curve;
    x[0] = cos(2 * MFQ_PI * u[0]);
    x[1] = 0.75 * sin(2 * MFQ_PI * u[0]);
}

/* The unit disk without its fourth quadrant: two radii and an arc. */
static void sector_curves(void *context, int64_t curve, const double *u, double *x)
{
    (void)context;
    x[0] = curve == 0 ? u[0] : curve == 1 ? 0 : cos(1.5 * MFQ_PI * u[0]);
    x[1] = curve == 0 ? 0 : curve == 1 ? u[0] - 1 : sin(1.5 * MFQ_PI * u[0]);
}

/* The product of the distances from (-0.95, 0) and (0.95, 0) is 1. */
static void cassini_curve(void *context, int64_t curve, const double *u, double *x)
{
    (void)context, (void)curve;
    const double focus2 = square(0.95), angle = 2 * MFQ_PI * u[0];
    const double r = sqrt(focus2 * cos(2 * angle) + sqrt(1 - square(focus2 * sin(2 * angle))));
    x[0] = r * cos(angle);
    x[1] = r * sin(angle);
}

static double ellipsoid(void *context, const double *x)
{
    (void)context;
    return square(x[0]) + square(x[1] / 0.7) + square(x[2] / 0.7) - 1;
}

static double torus(void *context, const double *x)
{
    (void)context;
    return square(sqrt(square(x[0]) + square(x[1])) - 1) + square(x[2]) - square(0.32);
}

static double deco_tetrahedron(void *context, const double *p)
{
    (void)context;
    const double scale = 3.4199518933533940; /* the cube root of 40, for a volume near 2 */
    const double x = scale * p[0], y = scale * p[1], z = scale * p[2];
    const double x2 = x * x, y2 = y * y, z2 = z * z;
    return square(x2 - 4) + square(y2 - 4) + square(z2 - 4) - 10 * (x2 + y2 + z2) +
           3 * (x2 * y2 + y2 * z2 + z2 * x2) + 6 * x * y * z + 15;
}

/* [-1, 1]^2 x [-1/3, 1/3] without the quadrant x > 0, y < 0: a prism on an outline that is a fan
 * around its first vertex. */
static mfq_status make_lshape(mfq_shape **out)
{
    enum { N = 6 };
    static const double outline[N][2] = {{0, 0}, {1, 0}, {1, 1}, {-1, 1}, {-1, -1}, {0, -1}};
    double vertices[2 * N][3];
    for (int i = 0; i < 2 * N; i++) {
        memcpy(vertices[i], outline[i % N], sizeof *outline);
        vertices[i][2] = (i < N ? -1.0 : 1.0) / 3;
    }
    int64_t triangles[4 * N * 3], count = 0;
    for (int i = 0; i < N; i++) {
        const int j = (i + 1) % N;
        const int64_t wall_and_caps[] = {i, j, N + j, i, N + j, N + i, 0, j, i, N, N + i, N + j};
        const int used = i == 0 || j == 0 ? 2 : 4;
        memcpy(triangles + 3 * count, wall_and_caps, (size_t)used * 3 * sizeof *triangles);
        count += used;
    }
    return mfq_shape_mesh(2 * (int64_t)N, (const double *)vertices, count, triangles, out);
}

static const struct builtin {
    const char *name;
    mfq_patch_map curves;
    int64_t curve_count;
    mfq_function phi;
    double half_width[3];
} builtins[] = {
    {.name = "ellipse", .curves = ellipse_curve, .curve_count = 1},
    {.name = "sector", .curves = sector_curves, .curve_count = 3},
    {.name = "cassini", .curves = cassini_curve, .curve_count = 1},
    {.name = "ellipsoid", .phi = ellipsoid, .half_width = {1, 0.7, 0.7}},
    {.name = "lshape"},
    {.name = "torus", .phi = torus, .half_width = {1.32, 1.32, 0.32}},
    {.name = "decotet", .phi = deco_tetrahedron, .half_width = {1.07, 1.07, 1.07}},
};

const char *mfq_shape_builtin_name(int index)
{
    return (size_t)index < sizeof builtins / sizeof *builtins ? builtins[index].name : NULL;
}

mfq_status mfq_shape_builtin(const char *name, mfq_shape **out)
{
    if (!name)
        return mfq_fail(MFQ_INVALID_ARGUMENT, "name is NULL");
    for (int i = 0; mfq_shape_builtin_name(i); i++) {
        const struct builtin *shape = builtins + i;
        const double *upper = shape->half_width, lower[] = {-upper[0], -upper[1], -upper[2]};
        if (strcmp(name, shape->name) != 0)
            continue;
        if (shape->curves)
            return mfq_shape_patches(2, shape->curve_count, shape->curves, NULL, out);
        return shape->phi ? mfq_shape_level_set(3, shape->phi, NULL, lower, upper, out)
                          : make_lshape(out);
    }
    return mfq_fail(MFQ_INVALID_ARGUMENT,
                    "no shape is called \"%.40s\"; the built-in ones are ellipse, sector, cassini, "
                    "ellipsoid, lshape, torus and decotet",
                    name);
}
