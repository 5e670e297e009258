#include "survey/walls.h"

#include "base/fail.h"
#include "base/memory.h"
#include "survey/graph/graph.h"
#include "survey/tuning.h"

typedef struct wall {
    mfq_survey *survey;
    int64_t face;
    double thickness;
} wall;

static bool is_far_side(void *context, int64_t other, double unused)
{
    (void)unused;
    const wall *own = context;
    return mfq_cosine(own->survey->cloud, own->face, other) < -parallel_cosine &&
           !mfq_looks_at(own->survey->cloud, own->face, other);
}

static void point_behind(const mfq_cloud *cloud, int64_t face, double depth, double *point)
{
    for (int k = 0; k < cloud->dim; k++)
        point[k] = mfq_position(cloud, face)[k] - depth * mfq_normal(cloud, face)[k];
}

static double thickness_behind(mfq_survey *survey, int64_t face)
{
    const mfq_cloud *cloud = survey->cloud;
    wall own = {survey, face, 0};
    int64_t far = survey->tiles[face].behind;
    if (far < 0 || !is_far_side(&own, far, 0)) {
        const double radius = thick_wall / 2 * survey->spacing[cloud->point_of[face]];
        double centre[MFQ_MAX_DIM];
        point_behind(cloud, face, radius, centre);
        far = mfq_kdtree_first(cloud->face_tree, centre, radius, is_far_side, &own);
    }
    return far < 0 ? INFINITY : -mfq_gap_between(cloud, face, far);
}

static void mark(const wall *own, int64_t point)
{
    if (own->thickness < own->survey->thickness[point]) {
        own->survey->thickness[point] = (float)own->thickness;
        own->survey->wall_face[point] = (int32_t)own->face;
    }
}

static bool mark_interior(void *context, int64_t index, double unused)
{
    (void)unused;
    const wall *own = context;
    mark(own, own->survey->cloud->boundary_count + index);
    return true;
}

mfq_status mfq_find_walls(mfq_survey *survey)
{
    const mfq_cloud *cloud = survey->cloud;
    double *behind = mfq_alloc(cloud->faces, sizeof *behind);
    survey->thickness = mfq_alloc(cloud->count, sizeof *survey->thickness);
    survey->wall_face = mfq_alloc(cloud->count, sizeof *survey->wall_face);
    if (!behind || !survey->thickness || !survey->wall_face) {
        mfq_free(behind);
        return mfq_out_of_memory("looking for thin walls");
    }
#pragma omp parallel for schedule(static)
    for (int64_t face = 0; face < cloud->faces; face++)
        behind[face] = survey->dim > 1 ? thickness_behind(survey, face) : INFINITY;
    for (int64_t i = 0; i < cloud->count; i++)
        survey->thickness[i] = INFINITY;
    for (int64_t face = 0; face < cloud->faces; face++) {
        wall own = {survey, face, behind[face]};
        mark(&own, cloud->point_of[face]);
        if (isinf(own.thickness))
            continue;
        double centre[MFQ_MAX_DIM];
        point_behind(cloud, face, own.thickness / 2, centre);
        mfq_kdtree_visit_ball(
            cloud->interior_tree, centre,
            hypot(own.thickness / 2,
                  fmin(survey->tiles[face].radius, survey->spacing[cloud->point_of[face]])),
            mark_interior, &own);
    }
    /* The rim of a wall belongs to it. */
    for (int64_t face = 0; face < cloud->faces; face++)
        for (int i = 0; i < survey->tiles[face].links; i++) {
            const int64_t other = survey->tiles[face].link[i];
            if (survey->tiles[face].kind[i] != MFQ_SMOOTH || isinf(behind[face]))
                mark(&(wall){survey, other, behind[other]}, cloud->point_of[face]);
        }
    mfq_free(behind);
    return MFQ_OK;
}
