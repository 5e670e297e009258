#include "flux/sources.h"

#include "base/fail.h"
#include "base/memory.h"
#include "base/random.h"
#include "flux/tuning.h"
#include "survey/shells.h"

#include <string.h>

enum { FEWEST_SOURCES = 128, MOST_SOURCES = 1024, FACES_PER_SOURCE = 16 };

static void point_density(const mfq_survey *survey, const mfq_field *field, int count,
                          const int64_t *unknown, double *density)
{
    for (int i = 0; i < count; i++)
        density[i] = mfq_flux_density(survey->cloud, field->position, unknown[i]);
}

static void filling_density(const mfq_survey *survey, const mfq_field *field, int count,
                            const int64_t *unknown, double *density)
{
    point_density(survey, field, count, unknown, density);
    for (int i = 0; i < count; i++)
        density[i] = survey->is_hole[survey->shell_of[unknown[i]]] ? 0 : density[i];
}

/* F = r / (r^2 + a^2)^(d/2), whose divergence is d a^2 / (r^2 + a^2)^(d/2 + 1). */
static void core_density(const mfq_survey *survey, const mfq_field *field, int count,
                         const int64_t *unknown, double *density)
{
    const int dim = survey->dim;
    const double core2 = field->radius * field->radius;
    for (int i = 0; i < count; i++) {
        const double *x = mfq_position(survey->cloud, unknown[i]);
        const double r2 = mfq_distance2(dim, x, field->position) + core2;
        const double sphere =
            mfq_sphere_area(dim) * mfq_power(r2, dim / 2) * (dim % 2 ? sqrt(r2) : 1);
        density[i] =
            (unknown[i] < survey->cloud->faces
                 ? mfq_height(dim, x, field->position, mfq_normal(survey->cloud, unknown[i]))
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

mfq_field mfq_source_in(const mfq_cloud *cloud, mfq_ball ball, mfq_ball_side side)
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
static void shift_along_face(const mfq_survey *survey, int64_t face, mfq_ball *ball)
{
    const double *normal = mfq_normal(survey->cloud, face);
    mfq_random random = {(uint64_t)face};
    double shift[MFQ_MAX_DIM];
    for (int k = 0; k < survey->dim; k++)
        shift[k] = fmin(mfq_spacing_at(survey, face), ball->radius / 2) *
                   (mfq_random_uniform(&random) - 0.5);
    const double along = mfq_dot(survey->dim, shift, normal);
    for (int k = 0; k < survey->dim; k++)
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
static double fit_to_tiles(const mfq_survey *survey, walls around, mfq_ball_side side,
                           mfq_ball *ball)
{
    int64_t near[4 * MFQ_MAX_DIM];
    double distance2[4 * MFQ_MAX_DIM];
    const int count =
        mfq_kdtree_nearest(around.tree, ball->centre, 4 * survey->dim, near, distance2);
    double spacing = 0;
    for (int i = 0; i < count; i++) {
        const int64_t face = around.face ? around.face[near[i]] : near[i];
        if (survey->cloud->left_out[face])
            continue;
        const double height =
            side * mfq_height(survey->dim, ball->centre, mfq_position(survey->cloud, face),
                              mfq_normal(survey->cloud, face));
        const double aside =
            fmax(0, sqrt(fmax(0, distance2[i] - height * height)) - survey->tiles[face].radius);
        const bool is_beyond = height < 0 && aside == 0 && distance2[i] < 1.01 * distance2[0] &&
                               (survey->tiles[face].across < 0 || side == MFQ_OUTSIDE);
        ball->radius = is_beyond ? 0 : fmin(ball->radius, hypot(height, aside));
        if (distance2[i] <= 4 * distance2[0])
            spacing = fmax(spacing, mfq_spacing_at(survey, face));
    }
    return spacing;
}

static mfq_field source_between(const mfq_survey *survey, walls around, int64_t face,
                                mfq_ball_side side, int order)
{
    mfq_ball ball = mfq_largest_ball(survey->cloud, face, side, around.points, around.tree);
    if (ball.radius == 0)
        return (mfq_field){0};
    shift_along_face(survey, face, &ball);
    const double spacing =
        fmax(fit_to_tiles(survey, around, side, &ball), mfq_spacing_at(survey, face));
    if (ball.radius == 0)
        return (mfq_field){0};
    mfq_field source = mfq_source_in(survey->cloud, ball, side);
    source.face = face;
    source.error = flux_error * mfq_power(spacing / ball.radius, order);
    source.trust = pow(ball.radius / spacing, trust_power * order);
    return source;
}

mfq_field mfq_source_beside(const mfq_survey *survey, int64_t face, mfq_ball_side side, int order)
{
    return source_between(survey,
                          (walls){survey->cloud->face_points, survey->cloud->face_tree, NULL}, face,
                          side, order);
}

static mfq_status place_sources(const mfq_survey *survey, walls around, int64_t faces, int order,
                                mfq_fields *sources)
{
    const int64_t count =
        mfq_min(mfq_max(faces / FACES_PER_SOURCE, FEWEST_SOURCES), mfq_min(MOST_SOURCES, faces));
    const mfq_status status = mfq_fields_create(count, sources);
#pragma omp parallel for schedule(dynamic, 8)
    for (int64_t i = 0; i < sources->count; i++) {
        const int64_t wall = (2 * i + 1) * faces / (2 * sources->count);
        mfq_field *source = sources->items + i;
        *source = source_between(survey, around, around.face ? around.face[wall] : wall, MFQ_INSIDE,
                                 order);
        if (around.face && source->density)
            source->density = filling_density;
    }
    return status;
}

mfq_status mfq_inner_sources(const mfq_survey *survey, int order, mfq_fields *sources)
{
    return place_sources(survey,
                         (walls){survey->cloud->face_points, survey->cloud->face_tree, NULL},
                         survey->cloud->faces, order, sources);
}

mfq_status mfq_filling_sources(const mfq_survey *survey, int order, mfq_fields *sources)
{
    const mfq_cloud *cloud = survey->cloud;
    if (survey->holes == 0)
        return MFQ_OK;
    const int dim = survey->dim;
    double *points = mfq_alloc(cloud->faces * dim, sizeof *points);
    int64_t *outer = mfq_alloc(cloud->faces, sizeof *outer);
    int64_t count = 0;
    for (int64_t face = 0; face < cloud->faces && points && outer; face++)
        if (!survey->is_hole[survey->shell_of[face]]) {
            memcpy(points + dim * count, mfq_position(cloud, face), (size_t)dim * sizeof *points);
            outer[count++] = face;
        }

    mfq_kdtree *tree = NULL;
    mfq_status status = points && outer ? mfq_kdtree_create(dim, count, points, &tree)
                                        : mfq_out_of_memory("placing test fields");
    if (!status)
        status = place_sources(survey, (walls){points, tree, outer}, count, order, sources);
    mfq_kdtree_destroy(tree);
    mfq_free(points);
    mfq_free(outer);
    return status;
}
