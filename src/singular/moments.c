#include "singular/moments.h"

#include "base/fail.h"
#include "cut/implicit_fit.h"
#include "cut/tuning.h"
#include "singular/tuning.h"

#include <string.h>

enum { SPACING_NODES = 12, GAUSS_DEGREE = 9 };

typedef struct near_field {
    const mfq_nodes *nodes;
    mfq_singular_moments *moments;
    double radius, tolerance, finest;
    double value[MFQ_BASIS_SIZE];  /* of the sides */
    double area_miss, kernel_miss; /* of two integrals within the ball, between the sides and v */
    mfq_cutting cutting;
    mfq_cut cut;
    mfq_implicit_fit fit;
    mfq_implicit implicit, part;
} near_field;

static mfq_surfel surfel_of(const mfq_nodes *nodes, int64_t j)
{
    return (mfq_surfel){point_from(nodes->dim, nodes->z + j * nodes->dim),
                        point_from(nodes->dim, nodes->normals + j * nodes->dim)};
}

/* `kernel` stands for the kernel's value, and `one` for the 1 that a logarithm's field has too. */
static void add_flux(const mfq_singular_moments *m, mfq_surfel surfel, double weight, double kernel,
                     double one, double *sum)
{
    double monomial[MFQ_BASIS_SIZE];
    mfq_monomials_at(&m->basis, m->basis.degree, surfel.at, m->kernel->point, m->unit, monomial);
    weight *= point_dot(point_minus(surfel.at, m->kernel->point), surfel.normal);
    for (int i = 0; i < m->basis.count; i++) {
        const double n = m->basis.dim + m->kernel->power + mfq_degree_of(&m->basis, i);
        sum[i] += weight * monomial[i] * (kernel - (m->kernel->is_log ? one / n : 0)) / n;
    }
}

static double smoothed(const mfq_singular_moments *m, mfq_xyz x, double radius)
{
    return mfq_kernel_at(m->kernel, point_distance(x, m->kernel->point), radius, m->order + 1);
}

static void add_far_field(const mfq_nodes *nodes, const double *v, const mfq_singular_moments *m,
                          double radius, double *sum)
{
    for (int64_t j = 0; j < nodes->nz; j++) {
        const mfq_surfel surfel = surfel_of(nodes, j);
        add_flux(m, surfel, v[j], smoothed(m, surfel.at, radius), 1, sum);
    }
}

/* The area within a window, and the flux that a slightly sharper kernel would add. What v misses of
 * the second is about what it misses of the smoothed kernel. */
static void add_to_misses(near_field *near, mfq_surfel surfel, double weight)
{
    const mfq_singular_moments *m = near->moments;
    const mfq_xyz offset = point_minus(surfel.at, m->kernel->point);
    const double share = point_norm(offset) / near->radius;
    near->area_miss += weight * mfq_power(fmax(0, 1 - share * share), 4);
    near->kernel_miss +=
        weight * point_dot(offset, surfel.normal) / (m->basis.dim + m->kernel->power) *
        (smoothed(m, surfel.at, ball_shrink * near->radius) - smoothed(m, surfel.at, near->radius));
}

/* Returns whether the box is done with. */
static bool add_box(near_field *near, const mfq_bounds *box)
{
    mfq_singular_moments *m = near->moments;
    const int dim = m->basis.dim;
    const double size = bounds_diameter(box),
                 distance = sqrt(bounds_distance2(box, m->kernel->point));
    if (distance >= near->radius)
        return true;
    mfq_implicit *part = &near->part;
    mfq_implicit_part(dim, &near->implicit, box, part);
    part->error = 0;
    bool is_crossed = false;
    for (int i = 0; i < part->count; i++)
        is_crossed |= !mfq_poly_sign(part->level + i, 0);
    if (!is_crossed || size < near->finest)
        return true;
    mfq_cutting_open(&near->cutting, box, &near->cut);
    if (size > box_from_point * distance ||
        !mfq_cut_implicit(&near->cutting, part, near->tolerance))
        return size < near->tolerance && size < box_from_point * distance;
    for (int64_t j = 0; j < near->cut.surfels.count; j++) {
        const mfq_mass point = near->cut.surfels.items[j];
        add_flux(m, point.surfel, point.weight,
                 smoothed(m, point.surfel.at, 0) - smoothed(m, point.surfel.at, near->radius), 0,
                 near->value);
        add_to_misses(near, point.surfel, point.weight);
    }
    return true;
}

static bool add_near_field(near_field *near, const mfq_bounds *box)
{
    if (add_box(near, box) || !near->cutting.fits)
        return near->cutting.fits;
    mfq_bounds parts[8];
    for (int i = bounds_split(box, off_middle, parts) - 1; i >= 0; i--)
        if (!add_near_field(near, parts + i))
            return false;
    return true;
}

static double spacing_near(const mfq_nodes *nodes, const double *v, const mfq_keyed *sorted)
{
    const int dim = nodes->dim;
    const int64_t count = mfq_min(nodes->nz, SPACING_NODES * (dim - 1));
    double area = 0;
    for (int64_t j = 0; j < count; j++)
        area += fabs(v[sorted[j].item]) / (double)count;
    return pow(area, 1.0 / (dim - 1));
}

/* A strong singularity magnifies the least gap between its point and the boundary. One that the fit
 * cannot tell from none is taken for none. The point is the implicit form's centre. */
static void put_point_on_sides(near_field *near)
{
    const double unsure = 4 * near->implicit.error + 2 * near->cutting.nudge;
    for (mfq_poly *level = near->implicit.level;
         level < near->implicit.level + near->implicit.count; level++)
        level->c[0] = fabs(level->c[0]) <= unsure ? 0 : level->c[0];
}

/* False if no sides fit the nodes in the ball. A node without a weight has a normal that is not to
 * be used. A side that nothing ends, as a crack's, runs on too far, and its area shows that. */
static bool try_ball(near_field *near, const double *v, const mfq_keyed *sorted, double spacing)
{
    const mfq_nodes *nodes = near->nodes;
    const mfq_singular_moments *m = near->moments;
    mfq_implicit_fit *fit = &near->fit;
    near->area_miss = near->kernel_miss = 0;
    fit->count = 0;
    for (int64_t j = 0; j < nodes->nz && mfq_distance_of(sorted[j]) < fit->radius; j++) {
        fit->surfel[fit->count] = surfel_of(nodes, sorted[j].item);
        add_to_misses(near, fit->surfel[fit->count], -v[sorted[j].item]);
        fit->count += v[sorted[j].item] != 0;
    }
    near->tolerance =
        near->radius * fmax(same_place, mfq_power(spacing / near->radius, m->order + 2));
    /* The innermost box holds as little of the ball's integral as the cuts may miss. */
    near->finest = fmax(near->radius * pow(same_place, 1 / fmin(nodes->dim + m->kernel->power, 3)),
                        10 * near->cutting.nudge);
    near->implicit.box = bounds_around(nodes->dim, m->kernel->point, near->radius);
    if (!mfq_fit_implicit(&near->cutting, fit, near->tolerance, &near->implicit))
        return false;
    put_point_on_sides(near);
    memset(near->value, 0, sizeof near->value);
    return add_near_field(near, &near->implicit.box) &&
           fabs(near->area_miss) <= area_mismatch * mfq_power(near->radius, nodes->dim - 1);
}

/* In the widest ball that allows it. */
static bool fit_sides(near_field *near, const double *v, const mfq_keyed *sorted, double spacing,
                      double diameter)
{
    mfq_implicit_fit *fit = &near->fit;
    fit->radius = fmax(widest_ball * diameter, (narrowest_ball + 1) * spacing);
    if (near->nodes->nz > MFQ_MOST_SURFELS)
        fit->radius = fmin(fit->radius, mfq_distance_of(sorted[MFQ_MOST_SURFELS - 1]));
    near->cutting.fits = true;
    while (near->cutting.fits) {
        near->radius = fit->radius - spacing;
        if (near->radius < ball_shrink * narrowest_ball * spacing ||
            fit->radius <= mfq_distance_of(*sorted))
            break;
        if (try_ball(near, v, sorted, spacing))
            return true;
        fit->radius *= ball_shrink;
    }
    return false;
}

/* Without sides, the kernel is smoothed as little as the nodes allow. What that misses shows in a
 * wider smoothing, but for a gap that is far narrower than the spacing. */
static void do_without_sides(const mfq_nodes *nodes, const double *v, const mfq_keyed *sorted,
                             double spacing, mfq_singular_moments *m)
{
    double coarser[MFQ_BASIS_SIZE] = {0}, flux = 0, count = 0;
    add_far_field(nodes, v, m, spacing, m->value);
    add_far_field(nodes, v, m, narrowest_ball * spacing, coarser);
    for (int64_t j = 0; j < nodes->nz && mfq_distance_of(sorted[j]) < spacing; j++) {
        const mfq_surfel surfel = surfel_of(nodes, sorted[j].item);
        flux += point_dot(point_minus(surfel.at, m->kernel->point), surfel.normal);
        count++;
    }
    const double gap = fabs(flux) / fmax(1, count);
    m->doubt = fabs(coarser[0] - m->value[0]) +
               (gap > same_place * spacing ? pow(gap, nodes->dim + m->kernel->power) : 0);
}

mfq_status mfq_find_singular_moments(const mfq_nodes *nodes, const double *v, double diameter,
                                     mfq_singular_moments *m)
{
    const int dim = nodes->dim;
    mfq_keyed *sorted = NULL;
    near_field *near = mfq_calloc(1, sizeof *near);
    if (!near || mfq_sort_by_distance(m->kernel, dim, nodes->nz, nodes->z, &sorted)) {
        MFQ_FREE_ALL(sorted, near);
        return mfq_out_of_memory("fitting the boundary");
    }
    near->nodes = nodes;
    near->moments = m;
    const mfq_bounds around = bounds_around(dim, m->kernel->point, diameter);
    mfq_cutting_start(&near->cutting, dim, &around, 0, same_place, MFQ_CUT_RULES);
    mfq_square_start(&near->cutting.square, dim - 1, GAUSS_DEGREE, same_place / 2);
    const double spacing = spacing_near(nodes, v, sorted);
    if (fit_sides(near, v, sorted, spacing, diameter)) {
        memcpy(m->value, near->value, sizeof m->value);
        add_far_field(nodes, v, m, near->radius, m->value);
        m->doubt = fabs(near->kernel_miss);
    } else {
        do_without_sides(nodes, v, sorted, spacing, m);
    }
    const bool fits = near->cutting.fits;
    mfq_cut_free(&near->cut);
    MFQ_FREE_ALL(sorted, near);
    return fits ? MFQ_OK : mfq_out_of_memory("fitting the boundary");
}
