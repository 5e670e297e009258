#include "cut/turned.h"

#include "geometry/gauss.h"
#include "support/testing.h"

enum { PANELS = 16 };

static double radius(const double *x)
{
    return sqrt(x[0] * x[0] + x[1] * x[1]);
}

static double ball(const double *x)
{
    return mfq_dot(3, x, x) - 1;
}

static double torus(const double *x)
{
    return radius((double[]){radius(x) - 1, x[2]}) - 0.375;
}

static double pipe(const double *x)
{
    return fmax(fabs(radius(x) - 0.75) - 0.25, fabs(x[2]) - 0.5);
}

/* A true distance, which is no maximum of smooth functions beside an edge. */
static double puck(const double *x)
{
    const double a = radius(x) - 1, b = fabs(x[2]) - 0.5;
    return fmin(fmax(a, b), 0) + hypot(fmax(a, 0), fmax(b, 0));
}

static double rounded_puck(const double *x)
{
    const double a = radius(x) - 0.75, b = fabs(x[2]) - 0.25;
    return fmin(fmax(a, b), 0) + hypot(fmax(a, 0), fmax(b, 0)) - 0.25;
}

static double cone(const double *x)
{
    return fmax(radius(x) + x[2] - 0.5, -0.5 - x[2]);
}

static double snowman(const double *x)
{
    return fmin(hypot(radius(x), x[2] - 0.4), hypot(radius(x), x[2] + 0.4)) - 0.8;
}

static double thin_shell(const double *x)
{
    return fabs(sqrt(mfq_dot(3, x, x)) - 0.995) - 0.005;
}

static double disk(const double *x)
{
    return radius(x) - 1;
}

static double sector(const double *x)
{
    return fmax(radius(x) - 1, fmin(x[0], -x[1]));
}

static double holed_plate(const double *x)
{
    return fmax(fmax(fabs(x[0]), fabs(x[1])) - 1, 0.5 - radius(x));
}

static void add_line(solid *outline, double r0, double z0, double r1, double z1)
{
    outline->curves[outline->count++] = curve_line((double[]){r0, z0, 0}, (double[]){r1, z1, 0});
}

turned turned_solid(int index)
{
    static const turned list[TURNED_SOLIDS] = {{"ball", .level = ball},
                                               {"torus", .level = torus},
                                               {"pipe", .level = pipe},
                                               {"puck", .level = puck},
                                               {"cone", .level = cone},
                                               {"snowman", .level = snowman},
                                               {"rounded", .level = rounded_puck},
                                               {"shell", .level = thin_shell},
                                               {"disk", .level = disk},
                                               {"sector", .level = sector},
                                               {"plate", .level = holed_plate}};
    const double right = MFQ_PI / 2;
    turned body = list[index];
    solid *outline = &body.outline;
    outline->dim = index < DISK ? 3 : 2;
    if (body.level == ball || body.level == thin_shell)
        solid_add_arc(outline, 0, 0, 1, -right, 2 * right);
    if (body.level == thin_shell)
        solid_add_arc(outline, 0, 0, 0.99, right, -2 * right);
    if (body.level == torus)
        solid_add_arc(outline, 1, 0, 0.375, 0, 4 * right);
    if (body.level == pipe)
        solid_add_rectangle(outline, 0.5, -0.5, 1, 0.5);
    if (body.level == puck || body.level == rounded_puck) {
        const double fillet = body.level == puck ? 0 : 0.25;
        add_line(outline, 0, -0.5, 1 - fillet, -0.5);
        add_line(outline, 1, fillet - 0.5, 1, 0.5 - fillet);
        add_line(outline, 1 - fillet, 0.5, 0, 0.5);
        for (int end = 0; end < 2 && fillet > 0; end++)
            solid_add_arc(outline, 0.75, end - 0.5 + (0.5 - end) * 0.5, fillet, (end - 1) * right,
                          right);
    }
    if (body.level == cone) {
        add_line(outline, 0, -0.5, 1, -0.5);
        add_line(outline, 1, -0.5, 0, 0.5);
    }
    for (int end = 0; end < 2 && body.level == snowman; end++)
        solid_add_arc(outline, 0, 0.8 * end - 0.4, 0.8, end ? -right / 3 : -right, 4 * right / 3);
    if (body.level == disk || body.level == sector)
        solid_add_arc(outline, 0, 0, 1, 0, (body.level == disk ? 4 : 3) * right);
    if (body.level == sector) {
        add_line(outline, 0, -1, 0, 0);
        add_line(outline, 0, 0, 1, 0);
    }
    if (body.level == holed_plate) {
        solid_add_rectangle(outline, -1, -1, 1, 1);
        solid_add_hole(outline, 0, 0, 0.5);
    }
    return body;
}

static void rotate(double angle, double *x)
{
    const double first = x[0];
    x[0] = cos(angle) * first - sin(angle) * x[1];
    x[1] = sin(angle) * first + cos(angle) * x[1];
}

void tilt_point(double tilt, int dim, double *x)
{
    for (int k = dim > 2; k >= 0 && tilt != 0; k--)
        rotate(tilt, x + k);
}

void untilt(double tilt, int dim, const double *x, double *own)
{
    for (int k = 0; k < 3; k++)
        own[k] = k < dim ? x[k] : 0;
    for (int k = 0; k <= (dim > 2) && tilt != 0; k++)
        rotate(-tilt, own + k);
}

static double tilted_level(void *context, const double *x)
{
    const turned *body = context;
    double own[3];
    untilt(body->tilt, body->outline.dim, x, own);
    return body->level(own);
}

mfq_shape *turned_level_set(const turned *body)
{
    mfq_shape *shape = NULL;
    assert_ok(mfq_shape_level_set(body->outline.dim, tilted_level, (void *)body,
                                  (double[]){-1.5, -1.5, -1.5}, (double[]){1.5, 1.5, 1.5}, &shape));
    return shape;
}

static void tilted_patch(void *context, int64_t patch, const double *u, double *x)
{
    const turned *body = context;
    const int dim = body->outline.dim;
    double at[3], tangent[3];
    curve_at(body->outline.curves + patch, u[0], at, tangent);
    if (dim == 3)
        memcpy(at,
               (double[]){at[0] * cos(2 * MFQ_PI * u[1]), at[0] * sin(2 * MFQ_PI * u[1]), at[1]},
               sizeof at);
    tilt_point(body->tilt, dim, at);
    memcpy(x, at, (size_t)dim * sizeof *x);
}

mfq_shape *turned_patches(const turned *body)
{
    mfq_shape *shape = NULL;
    assert_ok(mfq_shape_patches(body->outline.dim, body->outline.count, tilted_patch, (void *)body,
                                &shape));
    return shape;
}

/* By Green's theorem on the outline. Round the axis, the wave's integrals are Bessel's functions.
 */
integrals turned_integrals(const turned *body, const wave *f)
{
    const mfq_gauss_rule gauss = mfq_gauss_legendre(10);
    const double across = hypot(f->k[0], f->k[1]);
    integrals sum = {0};
    for (int i = 0; i < body->outline.count * PANELS * gauss.count; i++) {
        double x[3], tangent[3];
        const int panel = i / gauss.count;
        curve_at(body->outline.curves + panel / PANELS,
                 (panel % PANELS + gauss.point[i % gauss.count]) / PANELS, x, tangent);
        const double weight = gauss.weight[i % gauss.count] / PANELS;
        const double ring = 2 * MFQ_PI * x[0] * cos(f->k[2] * x[1] + f->phase);
        const double phase = mfq_dot(2, f->k, x) + f->phase;
        const bool is_flat = body->outline.dim == 2;
        sum.interior += weight * tangent[1] *
                        (is_flat ? sin(phase) / f->k[0] : ring * j1(across * x[0]) / across);
        sum.boundary +=
            weight * mfq_norm(2, tangent) * (is_flat ? cos(phase) : ring * j0(across * x[0]));
    }
    return sum;
}
