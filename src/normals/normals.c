/* The public calls for normals. */
#include "base/fail.h"
#include "base/memory.h"
#include "base/sized.h"
#include "base/threads.h"
#include "base/tuning.h"
#include "nodes/strays.h"
#include "normals/normal_fit.h"
#include "normals/orient.h"

#include <mfquad/nodes.h>
#include <mfquad/normals.h>

#include <string.h>

enum { BATCH = 4096, MOST_THREADS = 1024 }; /* progress is reported after each batch of points */

/* A point repeats another if six digits of the distance to its neighbours do not tell them apart.
 */
enum { REPEAT_NEIGHBOURS = 32 }; /* more than the copies of a vertex among loose triangles */

enum {
    LINE_NEIGHBOURS = 7, /* so many in a row are seldom chance */
    MOST_GATHERED = 640  /* before they are thinned */
};

/* The cloud without its repeated points, which would make a fit seem better than it is. */
typedef struct distinct_cloud {
    int dim;
    int64_t count;
    double *z;
    int64_t *place; /* of each of the caller's points */
    bool *is_stray; /* and then its place is that of the nearest other */
    mfq_kdtree *tree;
    mfq_xyz *normal;
    double *error;
    double done; /* the share of the call, which never falls */
} distinct_cloud;

/* Checks the arguments by making a node set of them. Without normals, any will do. */
static mfq_status check_arguments(int dim, int64_t ny, const double *y, int64_t nz, const double *z,
                                  const double *normals, mfq_nodes **nodes)
{
    if (dim < 2 || dim > 3)
        return mfq_fail(MFQ_INVALID_ARGUMENT, "the dimension is %d; it must be 2 or 3", dim);
    if (nz >= 0 && nz <= dim)
        return mfq_fail(MFQ_TOO_FEW_NODES,
                        "%" PRId64 " boundary nodes enclose nothing in %dD; give more", nz, dim);
    if (normals || nz < 0 || nz > INT32_MAX)
        return mfq_nodes_create(dim, ny, y, nz, z, normals, nodes);
    double *ones = mfq_alloc(nz * dim, sizeof *ones);
    if (!ones)
        return mfq_out_of_memory("copying the nodes");
    for (int64_t i = 0; i < nz * dim; i++)
        ones[i] = 1;
    const mfq_status status = mfq_nodes_create(dim, ny, y, nz, z, ones, nodes);
    mfq_free(ones);
    return status;
}

static mfq_status read_options(const mfq_normal_options *given, const double *normals,
                               mfq_normal_options *options)
{
    *options = (mfq_normal_options)MFQ_NORMAL_OPTIONS_INIT;
    const mfq_status status = mfq_copy_in("options", MFQ_NORMAL_OPTIONS, given, options);
    if (status)
        return status;
    if (!normals)
        return mfq_fail(MFQ_INVALID_ARGUMENT, "normals is NULL");
    if (options->threads < 0 || options->threads > MOST_THREADS)
        return mfq_fail(MFQ_INVALID_ARGUMENT, "threads is %d; it must be from 0 to %d",
                        options->threads, MOST_THREADS);
    return MFQ_OK;
}

static mfq_status report(const mfq_normal_options *options, const char *phase, double fraction)
{
    if (options->progress && options->progress(options->progress_context, phase, fraction))
        return mfq_fail(MFQ_CANCELLED, "cancelled while %s", phase);
    return MFQ_OK;
}

typedef struct repeat_marker {
    int64_t *place, original;
} repeat_marker;

static bool mark_repeat(void *context, int64_t index, double distance2)
{
    (void)distance2;
    const repeat_marker *marker = context;
    if (marker->place[index] < 0)
        marker->place[index] = marker->original;
    return true;
}

static mfq_status drop_repeats(int64_t nz, const double *z, distinct_cloud *cloud)
{
    const int dim = cloud->dim;
    mfq_kdtree *all = NULL;
    const mfq_status status = mfq_kdtree_create(dim, nz, z, &all);
    if (status)
        return status;
    for (int64_t j = 0; j < nz; j++)
        cloud->place[j] = -1;
    for (int64_t j = 0; j < nz; j++) {
        if (cloud->place[j] >= 0)
            continue;
        int64_t index[REPEAT_NEIGHBOURS];
        double distance2[REPEAT_NEIGHBOURS];
        const int found = mfq_kdtree_nearest(all, z + j * dim, REPEAT_NEIGHBOURS, index, distance2);
        const double radius = fmax(six_digits * sqrt(distance2[found - 1]), 1e-150);
        cloud->place[j] = cloud->count++;
        mfq_kdtree_visit_ball(all, z + j * dim, radius, mark_repeat,
                              &(repeat_marker){cloud->place, cloud->place[j]});
        memcpy(cloud->z + cloud->place[j] * dim, z + j * dim, (size_t)dim * sizeof *z);
    }
    mfq_kdtree_destroy(all);
    return mfq_kdtree_create(dim, cloud->count, cloud->z, &cloud->tree);
}

static int nearest_offsets(const distinct_cloud *cloud, int64_t j, int wanted, mfq_xyz *offset)
{
    const int dim = cloud->dim;
    int64_t index[MOST_GATHERED];
    double distance2[MOST_GATHERED];
    const double *own = cloud->z + j * dim;
    const int count = mfq_kdtree_nearest(cloud->tree, own, wanted, index, distance2);
    for (int i = 0; i < count; i++)
        offset[i] = point_minus(point_from(dim, cloud->z + index[i] * dim), point_from(dim, own));
    return count;
}

/* The rank of the first neighbour that is well off the line to the nearest, or `count`. */
static int first_off_line(int count, const mfq_xyz *offset)
{
    int rank = 2;
    while (rank < count &&
           fabs(point_dot(point_unit(offset[rank]), point_unit(offset[1]))) > sqrt(0.5))
        rank++;
    return rank;
}

static int thin_offsets(int count, mfq_xyz *offset, double radius)
{
    int kept = 0;
    for (int i = 0; i < count && kept < MFQ_FIT_NEIGHBOURS; i++) {
        int other = 0;
        while (other < kept && point_distance2(offset[other], offset[i]) > radius * radius)
            other++;
        if (other == kept)
            offset[kept++] = offset[i];
    }
    return kept;
}

/* Scanners and parametric grids give lines of points. A few lines lie on many surfaces, so there
 * the neighbours are thinned until they are as far apart along the lines as across them. */
static void fit_point(const distinct_cloud *cloud, int64_t j)
{
    mfq_xyz offset[MOST_GATHERED];
    int count = nearest_offsets(cloud, j, MFQ_FIT_NEIGHBOURS, offset);
    const int on_line = cloud->dim == 3 ? first_off_line(count, offset) : 0;
    if (on_line >= LINE_NEIGHBOURS && on_line < count) {
        const double radius = 0.7 * point_norm(offset[on_line]);
        const int wanted = (int)mfq_min(MOST_GATHERED, MFQ_FIT_NEIGHBOURS * on_line / 3);
        count = thin_offsets(nearest_offsets(cloud, j, wanted, offset), offset, radius);
    }
    const mfq_fitted fitted = mfq_fit_normal(cloud->dim, count, offset);
    cloud->normal[j] = fitted.normal;
    cloud->error[j] = fmin(fitted.error, MFQ_PI / 2);
}

static mfq_status fit_all(distinct_cloud *cloud, const mfq_normal_options *options)
{
    const double share_of_time = 0.8;
    for (int64_t first = 0; first < cloud->count; first += BATCH) {
        cloud->done = fmax(cloud->done, share_of_time * (double)first / (double)cloud->count);
        const mfq_status status = report(options, "fitting normals", cloud->done);
        if (status)
            return status;
        const int64_t end = mfq_min(first + BATCH, cloud->count);
#pragma omp parallel for schedule(dynamic, 64)
        for (int64_t j = first; j < end; j++)
            fit_point(cloud, j);
    }
    return report(options, "orienting normals", cloud->done = share_of_time);
}

/* Takes the strays out of the cloud, and returns whether there were any. */
static bool drop_strays(int64_t nz, distinct_cloud *cloud, int64_t *host, int64_t *place)
{
    const int dim = cloud->dim;
    if (mfq_find_strays(dim, cloud->count, cloud->z, cloud->tree, cloud->normal->x, 3, host) == 0)
        return false;
    int64_t kept = 0;
    for (int64_t i = 0; i < cloud->count; i++)
        if (host[i] == i) {
            memmove(cloud->z + kept * dim, cloud->z + i * dim, (size_t)dim * sizeof *cloud->z);
            place[i] = kept++;
        }
    for (int64_t j = 0; j < nz; j++) {
        cloud->is_stray[j] |= host[cloud->place[j]] != cloud->place[j];
        cloud->place[j] = place[host[cloud->place[j]]];
    }
    cloud->count = kept;
    return true;
}

/* A stray may hide another, and has spoilt the fits around it. */
static mfq_status fit_without_strays(int64_t nz, const mfq_normal_options *options,
                                     distinct_cloud *cloud)
{
    int64_t *room = mfq_calloc(2 * nz, sizeof *room);
    mfq_status status = room ? fit_all(cloud, options) : mfq_out_of_memory("estimating normals");
    for (int round = 0; round < 2 && !status && drop_strays(nz, cloud, room, room + nz); round++) {
        mfq_kdtree_destroy(cloud->tree);
        cloud->tree = NULL;
        status = mfq_kdtree_create(cloud->dim, cloud->count, cloud->z, &cloud->tree);
        if (!status)
            status = fit_all(cloud, options);
    }
    mfq_free(room);
    return status;
}

/* Points that fill a region, or lie along a line in space, have no surface to be normal to. */
static mfq_status check_fits(const distinct_cloud *cloud)
{
    const double meaningless = 0.5; /* radians */
    int64_t failed = 0;
    for (int64_t j = 0; j < cloud->count; j++)
        failed += cloud->error[j] > meaningless;
    if (2 * failed <= cloud->count)
        return MFQ_OK;
    return mfq_fail(MFQ_INVALID_NODES,
                    "at %" PRId64 " of %" PRId64 " distinct nodes, the neighbours lie on no %s: "
                    "they are too few or too noisy, or interior nodes are among them; give those "
                    "separately",
                    failed, cloud->count, cloud->dim == 2 ? "curve" : "surface");
}

static mfq_status estimate(const mfq_nodes *nodes, const mfq_normal_options *options,
                           distinct_cloud *cloud)
{
    const int64_t nz = mfq_nodes_nz(nodes);
    cloud->z = mfq_alloc(nz * cloud->dim, sizeof *cloud->z);
    cloud->place = mfq_calloc(nz, sizeof *cloud->place);
    cloud->normal = mfq_calloc(nz, sizeof *cloud->normal);
    cloud->error = mfq_calloc(nz, sizeof *cloud->error);
    cloud->is_stray = mfq_calloc(nz, sizeof *cloud->is_stray);
    if (!cloud->z || !cloud->place || !cloud->is_stray || !cloud->normal || !cloud->error)
        return mfq_out_of_memory("estimating normals");
    mfq_status status = drop_repeats(nz, mfq_nodes_z(nodes), cloud);
    if (!status)
        status = fit_without_strays(nz, options, cloud);
    if (!status)
        status = check_fits(cloud);
    const mfq_oriented_cloud oriented = {
        cloud->dim, mfq_nodes_ny(nodes), cloud->count,  mfq_nodes_y(nodes),
        cloud->z,   cloud->tree,         cloud->normal, cloud->error};
    return status ? status : mfq_orient(&oriented);
}

mfq_status mfq_normals_estimate(int dim, int64_t ny, const double *y, int64_t nz, const double *z,
                                const mfq_normal_options *options, double *normals, double *errors)
{
    mfq_normal_options chosen;
    mfq_nodes *nodes = NULL;
    distinct_cloud cloud = {.dim = dim};
    mfq_status status = read_options(options, normals, &chosen);
    if (!status)
        status = check_arguments(dim, ny, y, nz, z, NULL, &nodes);
    mfq_lease lease;
    if (!status)
        status = mfq_lease_threads(chosen.threads, false, NULL, &lease);
    if (!status) {
        status = estimate(nodes, &chosen, &cloud);
        mfq_return_threads(&lease);
    }
    for (int64_t j = 0; !status && j < mfq_nodes_nz(nodes); j++) {
        memcpy(normals + j * dim, cloud.normal[cloud.place[j]].x, (size_t)dim * sizeof *normals);
        if (errors)
            errors[j] = cloud.is_stray[j] ? MFQ_PI : cloud.error[cloud.place[j]];
    }
    mfq_nodes_destroy(nodes);
    mfq_kdtree_destroy(cloud.tree);
    MFQ_FREE_ALL(cloud.z, cloud.place, cloud.is_stray, cloud.normal, cloud.error);
    return status;
}

static mfq_status orient_given(const mfq_nodes *nodes, double *normals)
{
    const int dim = mfq_nodes_dim(nodes);
    const int64_t nz = mfq_nodes_nz(nodes);
    const double *given = mfq_nodes_normals(nodes);
    mfq_xyz *turned = mfq_calloc(nz, sizeof *turned);
    mfq_kdtree *tree = NULL;
    mfq_status status = turned ? mfq_kdtree_create(dim, nz, mfq_nodes_z(nodes), &tree)
                               : mfq_out_of_memory("orienting the normals");
    for (int64_t j = 0; !status && j < nz; j++)
        turned[j] = point_from(dim, given + j * dim);
    if (!status)
        status = mfq_orient(&(mfq_oriented_cloud){dim, mfq_nodes_ny(nodes), nz, mfq_nodes_y(nodes),
                                                  mfq_nodes_z(nodes), tree, turned, NULL});
    for (int64_t i = 0; !status && i < nz * dim; i++)
        if (turned[i / dim].x[i % dim] != given[i])
            normals[i] = -normals[i];
    mfq_kdtree_destroy(tree);
    mfq_free(turned);
    return status;
}

mfq_status mfq_normals_orient(int dim, int64_t ny, const double *y, int64_t nz, const double *z,
                              const mfq_normal_options *options, double *normals)
{
    mfq_normal_options chosen;
    mfq_nodes *nodes = NULL;
    mfq_status status = read_options(options, normals, &chosen);
    if (!status)
        status = check_arguments(dim, ny, y, nz, z, normals, &nodes);
    if (!status)
        status = report(&chosen, "orienting normals", 0);
    if (!status)
        status = orient_given(nodes, normals);
    mfq_nodes_destroy(nodes);
    return status;
}
