#include "survey/spacing.h"

#include "base/fail.h"
#include "base/memory.h"
#include "survey/graph/graph.h"
#include "survey/tuning.h"
#include "survey/voronoi.h"

#include <omp.h>
#include <string.h>

enum {
    MOST_LEVELS = 128,
    RUNS_PER_REPORT = 64, /* for each thread */
    RUN = 256,            /* points along the curve that one thread takes in turn */
    WINDOW =
        12 /* on each side of a point in its run: the Voronoi cells over which it may average */
};

static bool is_in_y(const mfq_cloud *cloud, int64_t point)
{
    return point >= cloud->boundary_count || cloud->y_of_point[point] >= 0;
}

static double mean_spacing(const mfq_survey *survey, int64_t point, int64_t first, int64_t end,
                           const mfq_moment *moments)
{
    const int dim = survey->dim;
    const double reach = averaged_radii * survey->voronoi[point].radius;
    mfq_moment moment = {0};
    double volume = 0;
    int count = 0;
    for (int64_t i = mfq_max(first, point - WINDOW); i < mfq_min(end, point + WINDOW + 1); i++) {
        if (mfq_distance2(dim, mfq_point(survey->cloud, i), mfq_point(survey->cloud, point)) >
                reach * reach ||
            survey->voronoi[i].radius > reach)
            continue;
        volume += survey->voronoi[i].volume;
        count++;
        for (int k = 0; k < dim; k++)
            for (int l = 0; l < MFQ_MAX_DIM; l++)
                moment.m[k][l] += moments[i - first].m[k][l];
    }
    const double root = dim == 2 ? sqrt(volume / count) : pow(volume / count, 1.0 / dim);
    return fmax(root, length_share * mfq_moment_length(dim, &moment) / sqrt(count));
}

static void survey_run(mfq_survey *survey, int64_t first, int64_t end)
{
    mfq_candidates near;
    mfq_polytope shape;
    mfq_moment moments[RUN];
    near.radius = 0;
    for (int k = 0; k < survey->dim; k++)
        near.centre[k] = 0;
    for (int64_t i = first; i < end; i++) {
        moments[i - first] = (mfq_moment){0};
        if (!is_in_y(survey->cloud, i))
            continue;
        mfq_cut_voronoi_cell(survey, i, &near, &shape);
        mfq_add_corner_moment(&shape, moments + (i - first));
        const double volume = mfq_polytope_volume(&shape);
        const double radius = sqrt(shape.radius2);
        const bool is_round = mfq_power(radius, survey->dim) < volume;
        survey->voronoi[i] = (mfq_voronoi_cell){
            volume, (float)radius, (float)(is_round ? radius : mfq_polytope_width(&shape))};
    }
    for (int64_t i = mfq_max(first, survey->cloud->boundary_count); i < end; i++)
        survey->spacing[i] = mean_spacing(survey, i, first, end, moments);
}

/* The mean over the face and its neighbours, in the coarsest direction. */
static double boundary_spacing(const mfq_survey *survey, int64_t face)
{
    const mfq_tile *tile = survey->tiles + face;
    double area = tile->area;
    double length = tile->length;
    double count = 1;
    for (int i = 0; i < tile->links; i++) {
        const mfq_tile *other = survey->tiles + tile->link[i];
        area += other->area;
        length += other->length;
        count += other->area > 0;
    }
    count -= tile->area == 0 && count > 1;
    return survey->dim == 1
               ? 0
               : fmax(pow(area / count, 1.0 / (survey->dim - 1)), length_share * length / count);
}

/* The interior's spacing at a face; in a part too thin for interior nodes, the boundary's. */
static double spacing_at_face(const mfq_survey *survey, int64_t face)
{
    const mfq_cloud *cloud = survey->cloud;
    const double own = boundary_spacing(survey, face);
    int64_t nearest = 0;
    double distance2 = 0;
    if (mfq_kdtree_nearest(cloud->interior_tree, mfq_position(cloud, face), 1, &nearest,
                           &distance2)) {
        const double spacing = survey->spacing[cloud->boundary_count + nearest];
        if (sqrt(distance2) < near_spacings * fmax(spacing, own) || own == 0)
            return fmax(spacing, boundary_share * own);
    }
    return own > 0 ? own : cloud->radius;
}

double mfq_spacing_behind(const mfq_survey *survey, int64_t face)
{
    const int64_t nearest = mfq_kdtree_first(
        survey->cloud->interior_tree, mfq_position(survey->cloud, face), INFINITY, NULL, NULL);
    return nearest < 0 || !survey->voronoi
               ? 0
               : spacing_per_width * survey->voronoi[survey->cloud->boundary_count + nearest].width;
}

static void space_boundary(mfq_survey *survey)
{
#pragma omp parallel for schedule(static)
    for (int64_t face = 0; face < survey->cloud->faces; face++)
        survey->face_spacing[face] = spacing_at_face(survey, face);
    for (int64_t face = 0; face < survey->cloud->faces; face++) {
        double *spacing = survey->spacing + survey->cloud->point_of[face];
        *spacing = fmax(*spacing, survey->face_spacing[face]);
        /* The ends of an interval have no spacing of their own. */
        if (survey->dim > 1)
            survey->face_spacing[face] = pow(survey->tiles[face].area, 1.0 / (survey->dim - 1));
    }
}

/* Raises the spacing of all points towards that of the points in `coarse`, which is `level` or
 * more. */
static mfq_status raise_around(mfq_survey *survey, double level, double *coarse)
{
    const mfq_cloud *cloud = survey->cloud;
    const int dim = survey->dim;
    int64_t count = 0;
    for (int64_t i = 0; i < cloud->count; i++)
        if (level <= survey->spacing[i] && survey->spacing[i] < clearly_larger * level)
            memcpy(coarse + dim * count++, mfq_point(cloud, i), (size_t)dim * sizeof *coarse);
    mfq_kdtree *tree = NULL;
    const mfq_status status = mfq_kdtree_create(dim, count, coarse, &tree);
    if (status)
        return status;
#pragma omp parallel for schedule(dynamic, RUN)
    for (int64_t i = 0; i < cloud->count; i++) {
        const double reach = (level - survey->spacing[i]) / steepest;
        const int64_t nearest =
            reach > level ? mfq_kdtree_first(tree, mfq_point(cloud, i), reach, NULL, NULL) : -1;
        if (nearest >= 0)
            survey->spacing[i] =
                level - steepest * fmax(level, mfq_distance(dim, mfq_point(cloud, i),
                                                            coarse + dim * nearest));
    }
    mfq_kdtree_destroy(tree);
    return MFQ_OK;
}

/* The equations of fine and of coarse nodes must overlap, so an abrupt step becomes a slope. */
static mfq_status limit_slope(mfq_survey *survey)
{
    double finest = 0;
    double coarsest = 0;
    mfq_bounding_box(1, survey->cloud->count, survey->spacing, &finest, &coarsest);
    const double top = 1.001 * coarsest / clearly_larger; /* the coarsest is within its level */
    const int levels =
        (int)fmin(MOST_LEVELS, ceil(log((1 - steepest) * top / finest) / log(clearly_larger)));
    if (levels <= 0)
        return MFQ_OK;
    double *coarse = mfq_alloc(survey->cloud->count * survey->dim, sizeof *coarse);
    mfq_status status = coarse ? MFQ_OK : mfq_out_of_memory("finding the spacing");
    for (int i = 0; i < levels && !status; i++)
        status = raise_around(survey, top / mfq_power(clearly_larger, i), coarse);
    mfq_free(coarse);
    return status;
}

/* A power mean over the volume that leans to the coarsest parts, but not to single outliers. */
static double coarse_spacing(const mfq_survey *survey)
{
    enum { LEAN = 4 };
    double measure = 0;
    double moment = 0;
    for (int64_t i = 0; i < survey->cloud->count; i++) {
        measure += survey->voronoi[i].volume;
        moment += survey->voronoi[i].volume * mfq_power(survey->spacing[i], LEAN);
    }
    const double interior = moment / measure;

    measure = moment = 0;
    for (int64_t face = 0; face < survey->cloud->faces; face++) {
        measure += survey->tiles[face].area;
        moment += survey->tiles[face].area * mfq_power(boundary_spacing(survey, face), LEAN);
    }
    return pow(fmax(interior, moment / measure), 1.0 / LEAN);
}

mfq_status mfq_find_spacing(mfq_survey *survey, mfq_job *job)
{
    const mfq_cloud *cloud = survey->cloud;
    survey->voronoi = mfq_calloc(cloud->count, sizeof *survey->voronoi);
    survey->spacing = mfq_calloc(cloud->count, sizeof *survey->spacing);
    survey->face_spacing = mfq_alloc(cloud->faces, sizeof *survey->face_spacing);
    if (!survey->voronoi || !survey->spacing || !survey->face_spacing)
        return mfq_out_of_memory("finding the spacing");

    const int64_t boundary_runs = (cloud->boundary_count + RUN - 1) / RUN;
    const int64_t runs = boundary_runs + (cloud->count - cloud->boundary_count + RUN - 1) / RUN;
    const int64_t batch = (int64_t)RUNS_PER_REPORT * omp_get_max_threads();
    for (int64_t start = 0; start < runs; start += batch) {
        if (mfq_job_advance(job, MFQ_PHASE_NODES, (1 + 3.0 * (double)start / (double)runs) / 4))
            return MFQ_CANCELLED;
#pragma omp parallel for schedule(dynamic)
        for (int64_t run = start; run < mfq_min(start + batch, runs); run++) {
            const bool is_inside = run >= boundary_runs;
            const int64_t first =
                is_inside ? cloud->boundary_count + (run - boundary_runs) * RUN : run * RUN;
            survey_run(survey, first,
                       mfq_min(first + RUN, is_inside ? cloud->count : cloud->boundary_count));
        }
    }
    space_boundary(survey);
    survey->coarse_spacing = coarse_spacing(survey);
    return mfq_job_poll(job) ? MFQ_CANCELLED : limit_slope(survey);
}
