#include "survey/surface/surface.h"

#include "base/fail.h"
#include "base/memory.h"
#include "survey/shells.h"
#include "survey/surface/runaways.h"
#include "survey/tuning.h"

#include <string.h>

enum { SMOOTHING_PASSES = 3 }; /* the spacing of random nodes then scatters by about 10% */

mfq_status mfq_begin_surface_survey(const mfq_cloud *cloud, mfq_survey *survey)
{
    *survey = (mfq_survey){.cloud = cloud,
                           .dim = cloud->dim,
                           .filled_dim = cloud->dim - 1,
                           .y_dim = cloud->dim - 2,
                           .spacing = mfq_calloc(cloud->count, sizeof(double)),
                           .face_spacing = mfq_calloc(cloud->faces, sizeof(double))};
    return survey->spacing && survey->face_spacing ? MFQ_OK
                                                   : mfq_out_of_memory("finding the spacing");
}

/* The coarse spacing is a power mean that leans to the coarsest parts, but not to outliers. */
void mfq_sum_up_surface(mfq_survey *survey)
{
    double area = 0, moment = 0;
    for (int64_t face = 0; face < survey->cloud->faces; face++) {
        const double spacing = survey->spacing[survey->cloud->point_of[face]];
        area += mfq_face_area(survey, face);
        moment += mfq_face_area(survey, face) * mfq_power(spacing, 4);
        survey->useful_unknowns +=
            fmin(1, mfq_power(survey->face_spacing[face] / spacing, survey->filled_dim));
    }
    survey->coarse_spacing = pow(moment / area, 0.25);
    survey->useful_unknowns += (double)mfq_rim_count(survey->cloud);
}

static mfq_status lay_tiles(mfq_survey *survey, int64_t rim_nodes, const double *tangents,
                            mfq_job *job)
{
    const mfq_cloud *cloud = survey->cloud;
    const int dim = survey->dim;
    double *rim_points = mfq_alloc(mfq_rim_count(cloud) * dim, sizeof *rim_points);
    survey->rim = mfq_calloc(mfq_rim_count(cloud), sizeof *survey->rim);
    if (!rim_points || !survey->rim) {
        mfq_free(rim_points);
        return mfq_out_of_memory("surveying the rim");
    }
    for (int64_t i = 0; i < mfq_rim_count(cloud); i++)
        memcpy(rim_points + i * dim, mfq_position(cloud, cloud->faces + i),
               (size_t)dim * sizeof *rim_points);
    mfq_kdtree *rim_tree = NULL;
    mfq_status status = mfq_kdtree_create(dim, mfq_rim_count(cloud), rim_points, &rim_tree);
    if (!status)
        status = mfq_find_rim(cloud, rim_nodes, tangents, rim_tree, survey->rim);
    const mfq_tiling tiling = {
        .rim = survey->rim, .rim_tree = rim_nodes > 0 ? rim_tree : NULL, .job = job};
    if (!status)
        status = mfq_lay_tiles(cloud, &tiling, &survey->tiles, &survey->crease_faces);
    if (!status)
        mfq_tame_runaways(cloud, survey->tiles);
    mfq_kdtree_destroy(rim_tree);
    mfq_free(rim_points);
    return status;
}

/* Replaces each face's value by the mean over its tile and the linked ones. */
static void smooth(int64_t faces, const mfq_tile *tiles, double *value, double *old)
{
    for (int pass = 0; pass < SMOOTHING_PASSES; pass++) {
        memcpy(old, value, (size_t)faces * sizeof *old);
#pragma omp parallel for schedule(static)
        for (int64_t face = 0; face < faces; face++) {
            for (int i = 0; i < tiles[face].links; i++)
                value[face] += old[tiles[face].link[i]];
            value[face] /= 1 + tiles[face].links;
        }
    }
}

/* A face stands for its own tile. Its point has the spacing of the tiles around it. */
static mfq_status set_spacing(mfq_survey *survey)
{
    const mfq_cloud *cloud = survey->cloud;
    const mfq_tile *tiles = survey->tiles;
    const int64_t faces = cloud->faces;
    const double root = 1.0 / (survey->dim - 1);
    double *area = mfq_alloc(3 * faces, sizeof *area);
    if (!area)
        return mfq_out_of_memory("finding the spacing");
    double *radius = area + faces;
    for (int64_t face = 0; face < faces; face++) {
        area[face] = tiles[face].area;
        radius[face] = tiles[face].radius;
    }
    smooth(faces, tiles, area, radius + faces);
    smooth(faces, tiles, radius, radius + faces);

    double largest = 0;
    for (int64_t face = 0; face < faces; face++) {
        const double spacing = fmax(pow(area[face], root), spacing_per_radius * radius[face]);
        survey->spacing[cloud->point_of[face]] = spacing;
        survey->face_spacing[face] = pow(fmax(tiles[face].area, least_area * area[face]), root);
        largest = fmax(largest, spacing);
    }
    for (int64_t u = faces; u < cloud->unknowns; u++)
        survey->spacing[cloud->point_of[u]] =
            survey->spacing[cloud->point_of[mfq_rim_node_of(survey, u)->face]];
    for (int64_t face = 0; face < faces; face++) /* one that is left out has no tile */
        if (survey->spacing[cloud->point_of[face]] == 0)
            survey->spacing[cloud->point_of[face]] = largest;
    mfq_free(area);
    mfq_sum_up_surface(survey);
    return MFQ_OK;
}

mfq_status mfq_survey_surface(const mfq_cloud *cloud, int64_t rim_nodes, const double *tangents,
                              mfq_job *job, mfq_survey *survey)
{
    mfq_status status = mfq_begin_surface_survey(cloud, survey);
    if (!status && cloud->boundary_count <= cloud->dim)
        return mfq_fail(MFQ_TOO_FEW_NODES,
                        "too few nodes: %" PRId64 " distinct ones make no %s; give nodes all over "
                        "it, with their normals",
                        cloud->boundary_count, cloud->dim == 2 ? "curve" : "surface");
    if (!status)
        status = lay_tiles(survey, rim_nodes, tangents, job);
    if (!status)
        status = set_spacing(survey);
    return status ? status : mfq_find_shells(survey);
}
