#include "scheme/mfd/sites.h"

#include "base/fail.h"
#include "base/memory.h"
#include "scheme/mfd/thin.h"
#include "scheme/tuning.h"
#include "survey/gaps.h"

#include <string.h>

/* A grid that is larger than this, for each point, is mostly far from the domain. */
static const double most_grid_nodes = 256;

static mfq_status too_few_nodes(const mfq_request *request, double have, double need)
{
    const mfq_cloud *cloud = request->survey->cloud;
    if (request->variants.nx || request->variants.x_grid || request->variants.x_ratio > 0)
        return mfq_fail(MFQ_TOO_FEW_NODES,
                        "X has %.0f nodes, and a stencil of order %d needs %.0f; make X finer or "
                        "lower the order",
                        floor(have), request->order, need);
    return mfq_fail(MFQ_TOO_FEW_NODES,
                    "too few nodes for order %d: there are %" PRId64 " distinct ones, and MFD "
                    "needs about %.0f; add nodes or lower the order",
                    request->order, cloud->count,
                    ceil((double)cloud->count * need / fmax(have, 0.5)));
}

static mfq_status allocate(int dim, int64_t count, mfq_mfd_sites *sites)
{
    sites->point = mfq_alloc(count, sizeof *sites->point);
    sites->position = mfq_alloc(count * dim, sizeof *sites->position);
    return sites->point && sites->position ? MFQ_OK : mfq_out_of_memory("choosing X");
}

/* The size of a set like the cloud, with `ratio` times its spacing. A boundary point stands for
 * half a cell, and those thin out in one dimension less. */
static double count_at_ratio(const mfq_survey *survey, double ratio)
{
    const mfq_cloud *cloud = survey->cloud;
    double cells = (double)(cloud->count - cloud->boundary_count);
    double on_boundary = 0;
    for (int64_t face = 0; face < cloud->faces; face++)
        on_boundary += mfq_face_area(survey, face) /
                       mfq_power(survey->spacing[cloud->point_of[face]], survey->dim - 1);
    cells += on_boundary / 2;
    return (cells / ratio + on_boundary / 2) / mfq_power(ratio, survey->dim - 1);
}

static double equations_per_unknown(const mfq_request *request)
{
    if (!request->resolution.has_wide_stencils)
        return narrow_equations;
    if (request->survey->filled_dim < 3)
        return wide_equations;
    const double largeness = log(request->survey->useful_unknowns / small_unknowns) /
                             log(large_unknowns / small_unknowns);
    return wide_equations * pow(lean_equations / wide_equations, fmin(fmax(largeness, 0), 1));
}

/* How many points to keep, and their distance in spacings. */
static double plan_thinning(const mfq_request *request, double *step)
{
    const mfq_survey *survey = request->survey;
    *step = request->variants.x_ratio;
    if (*step > 0)
        return *step == 1 ? (double)survey->cloud->count : count_at_ratio(survey, *step);

    const double equation_ratio = equations_per_unknown(request);
    const int filled = survey->filled_dim;
    *step = request->coarsening *
            pow(request->identity.width / (equation_ratio * request->resolution.free_share),
                1.0 / filled);
    return survey->useful_unknowns / mfq_power(*step, filled);
}

static mfq_status thin_cloud(const mfq_request *request, int stencil_size, mfq_mfd_sites *sites,
                             int64_t *keeper)
{
    const mfq_survey *survey = request->survey;
    const mfq_cloud *cloud = survey->cloud;
    double step = 0;
    const double wanted = plan_thinning(request, &step);
    if (wanted < stencil_size)
        return too_few_nodes(request, wanted, stencil_size);

    for (int64_t i = 0; i < cloud->count; i++)
        keeper[i] = i;
    mfq_status status = allocate(survey->dim, cloud->count, sites);
    if (!status && request->variants.x_ratio != 1)
        status = mfq_thin(survey, (int64_t)wanted, step, keeper);
    for (int64_t i = 0; i < cloud->count && !status; i++)
        if (keeper[i] == i) {
            memcpy(sites->position + sites->count * survey->dim, mfq_point(cloud, i),
                   (size_t)survey->dim * sizeof(double));
            sites->point[sites->count++] = i;
        }
    return status;
}

static bool mark(void *flags, int64_t index, double distance2)
{
    (void)distance2;
    ((bool *)flags)[index] = true;
    return true;
}

/* A repeated node would make every stencil around it singular. */
static mfq_status drop_repeats(int dim, mfq_mfd_sites *sites)
{
    bool *is_repeat = mfq_calloc(sites->count, sizeof *is_repeat);
    mfq_kdtree *tree = NULL;
    const mfq_status status = is_repeat
                                  ? mfq_kdtree_create(dim, sites->count, sites->position, &tree)
                                  : mfq_out_of_memory("choosing X");
    for (int64_t s = 0; s < sites->count && !status; s++)
        if (!is_repeat[s]) {
            mfq_kdtree_visit_ball(tree, sites->position + s * dim, same_place, mark, is_repeat);
            is_repeat[s] = false;
        }
    mfq_kdtree_destroy(tree);
    int64_t kept = 0;
    for (int64_t s = 0; s < sites->count && !status; s++)
        if (!is_repeat[s])
            memmove(sites->position + kept++ * dim, sites->position + s * dim,
                    (size_t)dim * sizeof(double));
    sites->count = kept;
    mfq_free(is_repeat);
    return status;
}

static mfq_status copy_given(const mfq_request *request, mfq_mfd_sites *sites)
{
    const mfq_cloud *cloud = request->survey->cloud;
    sites->count = request->variants.nx;
    const mfq_status status = allocate(cloud->dim, sites->count, sites);
    if (status)
        return status;
    mfq_move_into_cloud(cloud, sites->count, request->variants.x, sites->position);
    return drop_repeats(cloud->dim, sites);
}

/* The smallest grid that covers the cloud, centred on it. */
static mfq_status lay_grid(const mfq_request *request, mfq_mfd_sites *sites)
{
    const mfq_cloud *cloud = request->survey->cloud;
    const int dim = cloud->dim;
    const double ratio = request->variants.x_ratio > 0 ? request->variants.x_ratio : grid_ratio;
    const double step = ratio * mfq_uniform_spacing(request);
    double low[MFQ_MAX_DIM];
    double high[MFQ_MAX_DIM];
    double lines[MFQ_MAX_DIM];
    double count = 1;
    mfq_bounding_box(dim, cloud->count, cloud->points, low, high);
    for (int k = 0; k < dim; k++) {
        lines[k] = ceil((high[k] - low[k]) / step) + 1;
        low[k] = (low[k] + high[k] - (lines[k] - 1) * step) / 2;
        count *= lines[k];
    }
    if (!(count <= fmin(most_grid_nodes * (double)cloud->count, INT32_MAX / MFQ_MAX_DIM)))
        return mfq_fail(MFQ_UNSUPPORTED,
                        "a grid around the domain would have %.3g nodes; make it coarser, or give "
                        "the part near the domain as X",
                        count);

    sites->count = (int64_t)count;
    const mfq_status status = allocate(dim, sites->count, sites);
    for (int64_t s = 0; s < sites->count && !status; s++)
        for (int64_t k = 0, rest = s; k < dim; rest /= (int64_t)lines[k++])
            sites->position[s * dim + k] = low[k] + step * (double)(rest % (int64_t)lines[k]);
    return status;
}

static int64_t nearest_point(const mfq_cloud *cloud, const double *position)
{
    int64_t face = 0;
    int64_t interior = 0;
    double to_face = INFINITY;
    double to_interior = INFINITY;
    mfq_kdtree_nearest(cloud->face_tree, position, 1, &face, &to_face);
    const bool has_interior =
        mfq_kdtree_nearest(cloud->interior_tree, position, 1, &interior, &to_interior);
    return has_interior && to_interior < to_face ? cloud->boundary_count + interior
                                                 : cloud->point_of[face];
}

/* A site that is no point of the cloud is on the same side of a gap as its nearest point. */
static void match_with_cloud(const mfq_survey *survey, mfq_mfd_sites *sites, int64_t *keeper)
{
#pragma omp parallel for schedule(static)
    for (int64_t s = 0; s < sites->count; s++)
        sites->point[s] = nearest_point(survey->cloud, sites->position + s * survey->dim);
#pragma omp parallel for schedule(static)
    for (int64_t i = 0; i < survey->cloud->count; i++) {
        int64_t site = 0;
        double distance2 = 0;
        mfq_kdtree_nearest(sites->tree, mfq_point(survey->cloud, i), 1, &site, &distance2);
        keeper[i] = mfq_sees(survey, i, sites->point[site]) ? site : sites->count + i;
    }
}

mfq_status mfq_mfd_choose_sites(const mfq_request *request, int stencil_size, mfq_mfd_sites *sites,
                                int64_t *keeper)
{
    const mfq_variants *variants = &request->variants;
    *sites = (mfq_mfd_sites){.is_own = request->resolution.has_wide_stencils};
    mfq_status status = variants->nx       ? copy_given(request, sites)
                        : variants->x_grid ? lay_grid(request, sites)
                                           : thin_cloud(request, stencil_size, sites, keeper);
    if (!status && sites->count < stencil_size)
        return too_few_nodes(request, (double)sites->count, stencil_size);
    if (!status)
        status =
            mfq_kdtree_create(request->survey->dim, sites->count, sites->position, &sites->tree);
    if (!status && (variants->nx || variants->x_grid))
        match_with_cloud(request->survey, sites, keeper);
    return status;
}

void mfq_mfd_sites_free(mfq_mfd_sites *sites)
{
    mfq_kdtree_destroy(sites->tree);
    mfq_free(sites->point);
    mfq_free(sites->position);
}
