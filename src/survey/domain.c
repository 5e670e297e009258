#include "survey/domain.h"

#include "base/dense.h"
#include "base/fail.h"
#include "survey/gaps.h"
#include "survey/shells.h"
#include "survey/spacing.h"
#include "survey/tuning.h"
#include "survey/walls.h"

static mfq_status check_extent(const mfq_cloud *cloud)
{
    if (cloud->boundary_count <= cloud->dim)
        return mfq_fail(MFQ_TOO_FEW_NODES,
                        "too few boundary nodes: %" PRId64 " distinct ones bound no domain; give "
                        "nodes all around the boundary, with their normals%s",
                        cloud->boundary_count,
                        cloud->count > cloud->boundary_count ? MFQ_OR_NAME_SIDES : "");

    const int dim = cloud->dim;
    double axes[MFQ_MAX_DIM * MFQ_MAX_DIM], spread2[MFQ_MAX_DIM];
    mfq_principal_axes(dim, cloud->boundary_count, cloud->points, dim, axes, spread2);
    bool is_beside = false; /* an interior point lies off the boundary's plane */
    for (int64_t i = cloud->boundary_count; i < cloud->count && !is_beside; i++)
        is_beside = fabs(mfq_height(dim, mfq_point(cloud, i), cloud->points,
                                    axes + (dim - 1) * dim)) > askew_sine * cloud->radius;
    for (int spanned = 1; spanned < dim; spanned++)
        if (spread2[spanned] < six_digits * six_digits * spread2[0])
            return mfq_fail(MFQ_FLAT_NODES,
                            "the boundary nodes lie %s and enclose nothing in %d dimensions; %s",
                            spanned == 1 ? "on a line" : "in a plane", cloud->dim,
                            is_beside      ? "add the other boundary nodes" MFQ_OR_NAME_SIDES
                            : spanned == 2 ? "give a plane domain by two coordinates"
                                           : "check the coordinates");
    return MFQ_OK;
}

static double count_useful(const mfq_survey *survey)
{
    const mfq_cloud *cloud = survey->cloud;
    double useful = 0;
    for (int64_t i = cloud->boundary_count; i < cloud->count; i++)
        useful += survey->voronoi[i].volume / mfq_power(survey->spacing[i], cloud->dim);
    for (int64_t face = 0; face < cloud->faces; face++) {
        const int64_t point = cloud->point_of[face];
        const double h = survey->spacing[point];
        /* The two sides of a wall without thickness count as one. */
        const double depth = fmin(1, 0.5 + survey->thickness[point] / (4 * h));
        useful += depth * (1 + (cloud->y_of_point[point] >= 0)) *
                  mfq_power(survey->face_spacing[face] / h, cloud->dim - 1);
    }
    return useful;
}

mfq_status mfq_survey_domain(const mfq_cloud *cloud, bool seeks_gaps, mfq_job *job,
                             mfq_survey *survey)
{
    const int dim = cloud->dim;
    *survey = (mfq_survey){.cloud = cloud, .dim = dim, .filled_dim = dim, .y_dim = dim};
    mfq_status status = check_extent(cloud);
    if (!status)
        status = mfq_lay_tiles(cloud, &(mfq_tiling){.has_cracks = true, .job = job}, &survey->tiles,
                               &survey->crease_faces);
    if (!status)
        status = mfq_job_poll(job);
    if (!status && seeks_gaps)
        status = mfq_find_gaps(survey);
    if (!status)
        status = mfq_find_spacing(survey, job);
    if (!status)
        status = mfq_job_poll(job);
    if (!status)
        status = mfq_find_walls(survey);
    if (!status)
        survey->useful_unknowns = count_useful(survey);
    return status ? status : mfq_find_shells(survey);
}
