#include "nodes/strays.h"

#include "base/dense.h"
#include "geometry/height_fit.h"
#include "nodes/tuning.h"

enum {
    NEIGHBOURS_PER_AXIS = 10,
    MOST = 2 * NEIGHBOURS_PER_AXIS + 1,
    FEWEST_POINTS = 50,
    PARALLEL_POINTS = 2000
};

typedef struct scan {
    int dim;
    const double *points;
    const mfq_kdtree *tree;
    const double *normals;
    int stride;
    int64_t *host;
    int64_t own;
} scan;

static mfq_xyz offset_of(const scan *s, int64_t other)
{
    return point_minus(point_from(s->dim, s->points + other * s->dim),
                       point_from(s->dim, s->points + s->own * s->dim));
}

static mfq_xyz normal_of(const scan *s, int64_t point)
{
    return point_from(s->dim, s->normals + point * s->stride);
}

static bool supports(void *context, int64_t other, double distance2)
{
    const scan *s = context;
    const mfq_xyz own = normal_of(s, s->own), theirs = normal_of(s, other);
    const double cosine = point_dot(own, theirs);
    const double misfit =
        point_dot(offset_of(s, other), point_step(own, copysign(1, cosine), theirs)) / 2;
    return fabs(cosine) > sheet_cosine && misfit * misfit < least_misfit * least_misfit * distance2;
}

/* Whether as many lie on its sheet within a radius as that has axes. */
static bool is_supported(scan *s, double radius)
{
    int64_t found[2];
    double distance2[2];
    return mfq_kdtree_nearest_if(s->tree, s->points + s->own * s->dim, radius, supports, s,
                                 s->dim - 1, found, distance2) == s->dim - 1;
}

/* Far from most of its neighbours, by their own spacing, and off their planes. */
static bool stands_apart(const scan *s, int count, const int64_t *near, const double *distance2)
{
    int far = 0;
    for (int i = 1; i < count; i++) {
        int64_t index[MOST];
        double theirs2[MOST];
        mfq_kdtree_nearest(s->tree, s->points + near[i] * s->dim, count, index, theirs2);
        far += distance2[i] > theirs2[count - 1] &&
               fabs(point_dot(offset_of(s, near[i]), normal_of(s, near[i]))) >
                   sheet_misfit * sqrt(distance2[i]);
    }
    return 4 * far >= 3 * (count - 1);
}

static bool hovers(const scan *s, int count, const int64_t *near)
{
    mfq_xyz offset[MOST] = {{{0}}}, mean = {{0}}, unused;
    for (int i = 0; i < count; i++) {
        offset[i] = offset_of(s, near[i]);
        mean = point_step(mean, 1.0 / count, offset[i]);
    }
    double axes[9], spread2[3];
    mfq_principal_axes(s->dim, count, offset->x, 3, axes, spread2);
    const mfq_surfel own = {.normal = point_from(s->dim, axes + s->dim * (s->dim - 1))};
    const double radius = point_norm(offset[count - 1]);
    const bool is_amid = point_norm(point_cross(mean, own.normal)) < sheet_misfit * radius;
    const bool is_spread = spread2[s->dim - 2] > askew_sine * spread2[0];
    if (!is_amid || !is_spread)
        return false;
    mfq_height_fit fit;
    mfq_start_height_fit(s->dim, (mfq_height_form){2, 2, false}, mfq_scaled_frame(own, radius),
                         &fit);
    mfq_fit_height(count, offset, &fit);
    return !fit.is_ambiguous && fabs(mfq_height_over_fit(&fit, own.at, &unused)) >
                                    fmax(stray_contrast * fit.residual, askew_sine * radius);
}

static bool is_stray(scan s)
{
    int64_t near[MOST];
    double distance2[MOST];
    const int count = mfq_kdtree_nearest(s.tree, s.points + s.own * s.dim,
                                         (s.dim - 1) * NEIGHBOURS_PER_AXIS + 1, near, distance2);
    int supporters = 0;
    for (int i = 1; i < count; i++)
        supporters += supports(&s, near[i], distance2[i]);
    if (supporters >= count / 4)
        return false;
    return (supporters < s.dim - 1 && stands_apart(&s, count, near, distance2) &&
            !is_supported(&s, overreach * sqrt(distance2[count - 1]))) ||
           hovers(&s, count - 1, near + 1);
}

static bool is_host(void *context, int64_t point, double unused)
{
    (void)unused;
    return ((const scan *)context)->host[point] == point;
}

int64_t mfq_find_strays(int dim, int64_t count, const double *points, const mfq_kdtree *tree,
                        const double *normals, int stride, int64_t *host)
{
    int64_t strays = 0;
#pragma omp parallel for schedule(static) reduction(+ : strays) if (count > PARALLEL_POINTS)
    for (int64_t i = 0; i < count; i++) {
        host[i] =
            count >= FEWEST_POINTS && is_stray((scan){dim, points, tree, normals, stride, host, i})
                ? -1
                : i;
        strays += host[i] < 0;
    }
    const bool is_surface = (double)strays < most_strays * (double)count;
    scan all = {.host = host};
    for (int64_t i = 0; i < count; i++)
        if (host[i] < 0)
            host[i] =
                is_surface ? mfq_kdtree_first(tree, points + i * dim, INFINITY, is_host, &all) : i;
    return is_surface ? strays : 0;
}
