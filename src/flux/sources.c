#include "flux/sources.h"

#include "base/fail.h"
#include "base/memory.h"
#include "base/random.h"
#include "survey/graph/graph.h"
#include "survey/shells.h"

#include <string.h>

enum { FEWEST_SOURCES = 128, MOST_SOURCES = 1024, FACES_PER_SOURCE = 16 };

/* A flux errs by about this share of (h / clearance)^q. */
static const double error_share = 0.05;
/* Its trust is one over this power of that: less than the square, since the errors of shallow
 * sources partly cancel. */
static const double trust_power = 1.5;

static void point_density(const mfq_cloud *cloud, const mfq_field *field, int count,
                          const int64_t *unknown, double *density)
{
    for (int i = 0; i < count; i++)
        density[i] = mfq_flux_density(cloud, field->position, unknown[i]);
}

static void filling_density(const mfq_cloud *cloud, const mfq_field *field, int count,
                            const int64_t *unknown, double *density)
{
    point_density(cloud, field, count, unknown, density);
    for (int i = 0; i < count; i++)
        density[i] = cloud->is_hole[cloud->shell_of[unknown[i]]] ? 0 : density[i];
}

/* F = r / (r^2 + a^2)^(d/2), whose divergence is d a^2 / (r^2 + a^2)^(d/2 + 1). */
static void core_density(const mfq_cloud *cloud, const mfq_field *field, int count,
                         const int64_t *unknown, double *density)
{
    const int dim = cloud->dim;
    const double core2 = field->radius * field->radius;
    for (int i = 0; i < count; i++) {
        const double *x = mfq_position(cloud, unknown[i]);
        const double r2 = mfq_distance2(dim, x, field->position) + core2;
        const double sphere =
            mfq_sphere_area(dim) * mfq_power(r2, dim / 2) * (dim % 2 ? sqrt(r2) : 1);
        density[i] = (unknown[i] < cloud->faces
                          ? mfq_height(dim, x, field->position, mfq_normal(cloud, unknown[i]))
                          : -dim * core2 / r2) /
                     sphere;
    }
}

static mfq_field source_at(const mfq_cloud *cloud, const double *position, double radius)
{
    mfq_field source = {.density = point_density,
                        .radius = radius,
                        .end = cloud->faces,
                        .area = mfq_sphere_area(cloud->dim) * mfq_power(radius, cloud->dim - 1)};
    memcpy(source.position, position, (size_t)cloud->dim * sizeof *position);
    return source;
}

mfq_field mfq_source_in(const mfq_cloud *cloud, mfq_ball ball, mfq_side side)
{
    mfq_field source = source_at(cloud, ball.centre, ball.radius);
    source.contact = ball.contact;
    source.flux = side == MFQ_INSIDE;
    return source;
}

mfq_field mfq_core_at(const mfq_cloud *cloud, const double *position, double radius)
{
    mfq_field core = source_at(cloud, position, radius);
    core.density = core_density;
    core.end = cloud->unknowns;
    return core;
}

/* Sources that each lay right behind a node of a regular boundary would all err alike, and their
 * scatter would not show it. */
static void shift_along_face(const mfq_cloud *cloud, int64_t face, mfq_ball *ball)
{
    const double *normal = mfq_normal(cloud, face);
    mfq_random random = {(uint64_t)face};
    double shift[MFQ_MAX_DIM];
    for (int k = 0; k < cloud->dim; k++)
        shift[k] = fmin(mfq_spacing_at(cloud, face), ball->radius / 2) *
                   (mfq_random_uniform(&random) - 0.5);
    const double along = mfq_dot(cloud->dim, shift, normal);
    for (int k = 0; k < cloud->dim; k++)
        ball->centre[k] += shift[k] - along * normal[k];
}

/* The faces that a ball may not hold: all, or those of the outer shells. */
typedef struct walls {
    const double *points;
    const mfq_kdtree *tree;
    const int64_t *face; /* NULL for all */
} walls;

/* A ball may slip between coarse faces, or stick out through a wall that adjoins its own. So the
 * tiles near its centre have the last word on its radius. Returns their coarsest spacing. */
static double fit_to_tiles(const mfq_cloud *cloud, walls around, mfq_side side, mfq_ball *ball)
{
    int64_t near[4 * MFQ_MAX_DIM];
    double distance2[4 * MFQ_MAX_DIM];
    const int count =
        mfq_kdtree_nearest(around.tree, ball->centre, 4 * cloud->dim, near, distance2);
    double spacing = 0;
    for (int i = 0; i < count; i++) {
        const int64_t face = around.face ? around.face[near[i]] : near[i];
        if (cloud->left_out[face])
            continue;
        const double height = side * mfq_height(cloud->dim, ball->centre, mfq_position(cloud, face),
                                                mfq_normal(cloud, face));
        const double aside =
            fmax(0, sqrt(fmax(0, distance2[i] - height * height)) - cloud->tiles[face].radius);
        const bool is_beyond = height < 0 && aside == 0 && distance2[i] < 1.01 * distance2[0] &&
                               (cloud->tiles[face].across < 0 || side == MFQ_OUTSIDE);
        ball->radius = is_beyond ? 0 : fmin(ball->radius, hypot(height, aside));
        if (distance2[i] <= 4 * distance2[0])
            spacing = fmax(spacing, mfq_spacing_at(cloud, face));
    }
    return spacing;
}

static mfq_field source_between(const mfq_cloud *cloud, walls around, int64_t face, mfq_side side,
                                int order)
{
    mfq_ball ball = mfq_largest_ball(cloud, face, side, around.points, around.tree);
    if (ball.radius == 0)
        return (mfq_field){0};
    shift_along_face(cloud, face, &ball);
    const double spacing =
        fmax(fit_to_tiles(cloud, around, side, &ball), mfq_spacing_at(cloud, face));
    if (ball.radius == 0)
        return (mfq_field){0};
    mfq_field source = mfq_source_in(cloud, ball, side);
    source.face = face;
    source.error = error_share * mfq_power(spacing / ball.radius, order);
    source.trust = pow(ball.radius / spacing, trust_power * order);
    return source;
}

mfq_field mfq_source_beside(const mfq_cloud *cloud, int64_t face, mfq_side side, int order)
{
    return source_between(cloud, (walls){cloud->face_points, cloud->face_tree, NULL}, face, side,
                          order);
}

static mfq_status place_sources(const mfq_cloud *cloud, walls around, int64_t faces, int order,
                                mfq_fields *sources)
{
    const int64_t count =
        mfq_min(mfq_max(faces / FACES_PER_SOURCE, FEWEST_SOURCES), mfq_min(MOST_SOURCES, faces));
    const mfq_status status = mfq_fields_create(count, sources);
#pragma omp parallel for schedule(dynamic, 8)
    for (int64_t i = 0; i < sources->count; i++) {
        const int64_t wall = (2 * i + 1) * faces / (2 * sources->count);
        mfq_field *source = sources->field + i;
        *source = source_between(cloud, around, around.face ? around.face[wall] : wall, MFQ_INSIDE,
                                 order);
        if (around.face && source->density)
            source->density = filling_density;
    }
    return status;
}

mfq_status mfq_inner_sources(const mfq_cloud *cloud, int order, mfq_fields *sources)
{
    return place_sources(cloud, (walls){cloud->face_points, cloud->face_tree, NULL}, cloud->faces,
                         order, sources);
}

mfq_status mfq_filling_sources(const mfq_cloud *cloud, int order, mfq_fields *sources)
{
    if (cloud->holes == 0)
        return MFQ_OK;
    const int dim = cloud->dim;
    double *points = mfq_alloc(cloud->faces * dim, sizeof *points);
    int64_t *outer = mfq_alloc(cloud->faces, sizeof *outer);
    int64_t count = 0;
    for (int64_t face = 0; face < cloud->faces && points && outer; face++)
        if (!cloud->is_hole[cloud->shell_of[face]]) {
            memcpy(points + dim * count, mfq_position(cloud, face), (size_t)dim * sizeof *points);
            outer[count++] = face;
        }

    mfq_kdtree *tree = NULL;
    mfq_status status = points && outer ? mfq_kdtree_create(dim, count, points, &tree)
                                        : mfq_out_of_memory("placing test fields");
    if (!status)
        status = place_sources(cloud, (walls){points, tree, outer}, count, order, sources);
    mfq_kdtree_destroy(tree);
    mfq_free(points);
    mfq_free(outer);
    return status;
}
