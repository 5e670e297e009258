#include "survey/graph/rim.h"

#include "base/fail.h"
#include "base/memory.h"
#include "base/partition.h"
#include "nodes/tuning.h"

enum { RIM_NEIGHBOURS = 24, FACE_NEIGHBOURS = 24 }; /* random nodes then lie on both sides */

void mfq_conormal(int dim, const double *tangent, const double *normal, double *out)
{
    for (int k = 0; k < dim; k++)
        out[k] = dim == 2 ? tangent[k]
                          : tangent[(k + 1) % 3] * normal[(k + 2) % 3] -
                                tangent[(k + 2) % 3] * normal[(k + 1) % 3];
}

static void measure_along(const mfq_cloud *cloud, mfq_rim_node *rim, const mfq_kdtree *tree,
                          int64_t index)
{
    mfq_rim_node *node = rim + index;
    const double *here = mfq_position(cloud, cloud->faces + index);
    int64_t near[RIM_NEIGHBOURS];
    double distance2[RIM_NEIGHBOURS];
    const int count = mfq_kdtree_nearest(tree, here, RIM_NEIGHBOURS, near, distance2);
    double step[2] = {0}; /* back and ahead */
    for (int i = count - 1; i > 0; i--) {
        const double distance = sqrt(distance2[i]);
        const double *there = mfq_position(cloud, cloud->faces + near[i]);
        const double along = mfq_height(3, there, here, node->tangent);
        if (fabs(along) > steep_cosine * distance &&
            mfq_dot(3, node->tangent, rim[near[i]].tangent) > -steep_cosine)
            step[along > 0] = distance;
    }
    const double nearest = sqrt(distance2[mfq_min(1, count - 1)]);
    node->length = (fmax(step[0], nearest) + fmax(step[1], nearest)) / 2;
    node->reach = fmax(nearest, fmax(step[0], step[1]));
}

typedef struct loop_search {
    int64_t *loop_of, from;
} loop_search;

static bool join_loop(void *context, int64_t index, double unused)
{
    (void)unused;
    const loop_search *search = context;
    mfq_join(search->loop_of, search->from, index);
    return true;
}

static mfq_status number_loops(const mfq_cloud *cloud, mfq_rim_node *rim, const mfq_kdtree *tree)
{
    const int64_t count = mfq_rim_count(cloud);
    loop_search search = {.loop_of = mfq_alloc(count, sizeof *search.loop_of)};
    if (!search.loop_of)
        return mfq_out_of_memory("surveying the rim");
    for (int64_t i = 0; i < count; i++)
        search.loop_of[i] = i;
    for (; search.from < count; search.from++)
        mfq_kdtree_visit_ball(tree, mfq_position(cloud, cloud->faces + search.from),
                              overreach * rim[search.from].reach, join_loop, &search);
    mfq_number_sets(count, search.loop_of);
    for (int64_t i = 0; i < count; i++)
        rim[i].loop = search.loop_of[i];
    mfq_free(search.loop_of);
    return MFQ_OK;
}

/* Finds the rim node's face, and the share of the surface around it that lies outside the rim. */
static double attach(const mfq_cloud *cloud, mfq_rim_node *rim, int64_t index)
{
    const int dim = cloud->dim;
    mfq_rim_node *node = rim + index;
    const double *here = mfq_position(cloud, cloud->faces + index);
    int64_t near[FACE_NEIGHBOURS];
    double distance2[FACE_NEIGHBOURS];
    const int count =
        mfq_kdtree_nearest(cloud->face_tree, here, dim == 2 ? 4 : FACE_NEIGHBOURS, near, distance2);
    double outside = 0;
    double total = 0;
    node->face = -1;
    for (int i = count - 1; i >= 0; i--) {
        const double *there = mfq_position(cloud, near[i]);
        const double *normal = mfq_normal(cloud, near[i]);
        if (cloud->left_out[near[i]] || fabs(mfq_dot(dim, node->tangent, normal)) > steep_cosine ||
            fabs(mfq_height(dim, there, here, normal)) > steep_cosine * sqrt(distance2[i]))
            continue;
        double conormal[3];
        mfq_conormal(dim, node->tangent, normal, conormal);
        const double beyond = mfq_height(dim, there, here, conormal);
        outside += fmax(beyond, 0);
        total += fabs(beyond);
        if (node->face < 0 || beyond <= steep_cosine * sqrt(distance2[i]))
            node->face = near[i];
    }
    /* Nodes that all lie along the rim, closer there than across it, tell nothing. */
    return total > steep_cosine * sqrt(distance2[count - 1]) * count / 4 ? outside / total : 0;
}

static mfq_status place_node(const mfq_cloud *cloud, mfq_rim_node *rim, int64_t index)
{
    mfq_rim_node *node = rim + index;
    const int64_t name = cloud->node_of[cloud->faces + index];
    const double outside = attach(cloud, rim, index);
    if (node->face < 0)
        return mfq_fail(MFQ_INVALID_NODES,
                        "rim node %" PRId64 ": it lies off the surface, or its tangent does; "
                        "correct or remove the node",
                        name);
    /* At a re-entrant corner a third lies outside, and beside a slit a half. */
    if (outside > 1 - rough_flux_error)
        return mfq_fail(MFQ_INWARD_NORMALS, "rim node %" PRId64 ": its tangent is reversed; %s",
                        name,
                        cloud->dim == 2 ? "it must point out of the curve"
                                        : "seen from the side to which the normals point, the "
                                          "surface must lie on its left");
    const double *normal = mfq_normal(cloud, node->face);
    node->sense = copysign(1, normal[0] * node->tangent[1] - normal[1] * node->tangent[0]);
    return MFQ_OK;
}

mfq_status mfq_find_rim(const mfq_cloud *cloud, int64_t count, const double *tangents,
                        const mfq_kdtree *tree, mfq_rim_node *rim)
{
    const int dim = cloud->dim;
    for (int64_t i = 0; i < count; i++) {
        const int64_t unknown = cloud->y_unknown[i];
        for (int k = 0; k < dim; k++)
            rim[unknown - cloud->faces].tangent[k] +=
                tangents[i * dim + k] / cloud->copies[unknown];
    }

    mfq_status status = MFQ_OK;
    for (int64_t i = 0; i < mfq_rim_count(cloud) && !status; i++) {
        rim[i].length = 1;
        if (dim > 2)
            measure_along(cloud, rim, tree, i);
        status = place_node(cloud, rim, i);
    }
    return status || dim == 2 ? status : number_loops(cloud, rim, tree);
}
