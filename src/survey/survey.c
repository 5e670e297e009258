#include "survey/survey.h"

#include "base/fail.h"
#include "nodes/averaged.h"
#include "survey/gaps.h"
#include "survey/graph/graph.h"
#include "survey/shells.h"
#include "survey/spacing.h"
#include "survey/walls.h"

/* Nodes thinner than this share of their extent are flat. Six digits leave 1e-6 of a tilted plane.
 */
static const double flat = 1e-5;

/* The largest distance of a point from the span of `count` unit vectors through the first point,
 * and its direction as one more vector. */
static double extend_span(const mfq_cloud *cloud, int count, double basis[][MFQ_MAX_DIM])
{
    const int dim = cloud->dim;
    double largest = 0;
    for (int64_t i = 0; i < cloud->boundary_count; i++) {
        double offset[MFQ_MAX_DIM];
        for (int k = 0; k < dim; k++)
            offset[k] = mfq_point(cloud, i)[k] - cloud->points[k];
        for (int j = 0; j < count; j++) {
            const double along = mfq_dot(dim, offset, basis[j]);
            for (int k = 0; k < dim; k++)
                offset[k] -= along * basis[j][k];
        }
        const double distance = mfq_norm(dim, offset);
        for (int k = 0; k < dim && distance > largest; k++)
            basis[count][k] = offset[k] / distance;
        largest = fmax(largest, distance);
    }
    return largest;
}

static mfq_status check_extent(const mfq_cloud *cloud)
{
    if (cloud->boundary_count <= cloud->dim)
        return mfq_fail(MFQ_TOO_FEW_NODES,
                        "too few boundary nodes: %" PRId64 " distinct ones bound no domain; give "
                        "nodes all around the boundary, with their normals",
                        cloud->boundary_count);

    double basis[MFQ_MAX_DIM][MFQ_MAX_DIM] = {{0}};
    const double length = extend_span(cloud, 0, basis);
    for (int spanned = 1; spanned < cloud->dim; spanned++)
        if (extend_span(cloud, spanned, basis) < flat * length)
            return mfq_fail(MFQ_FLAT_NODES,
                            "the boundary nodes lie %s and enclose nothing in %d dimensions; %s",
                            spanned == 1 ? "on a line" : "in a plane", cloud->dim,
                            spanned == 2 ? "give a plane domain by two coordinates"
                                         : "check the coordinates");
    return MFQ_OK;
}

mfq_status mfq_survey(const mfq_nodes *nodes, mfq_cloud **out)
{
    mfq_cloud *cloud = NULL;
    mfq_status status = mfq_cloud_create(nodes, &cloud);
    if (!status)
        status = check_extent(cloud);
    if (!status)
        status = mfq_find_averaged(cloud);
    if (!status)
        status = mfq_lay_tiles(cloud, NULL);
    if (!status)
        status = mfq_find_gaps(cloud);
    if (!status)
        status = mfq_find_spacing(cloud);
    if (!status)
        status = mfq_find_walls(cloud);
    if (!status)
        status = mfq_find_shells(cloud);
    if (status)
        mfq_cloud_destroy(cloud);
    else
        *out = cloud;
    return status;
}
