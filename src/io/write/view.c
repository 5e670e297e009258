#include "io/write/view.h"

#include "base/fail.h"
#include "nodes/kdtree.h"

static const double least_radius = 0.8, most_in_plane = 5, most_in_space = 7; /* in pixels */

/* To the right, downward and toward the eye. In space the eye is 30 degrees round and 35 up. */
static const mfq_xyz plane_axes[] = {{{1, 0, 0}}, {{0, -1, 0}}, {{0, 0, 1}}};
static const mfq_xyz space_axes[] = {
    {{0.8660, 0.5, 0}}, {{0.2868, -0.4967, -0.8192}}, {{0.4096, -0.7094, 0.5736}}};

static mfq_xyz project(int dim, double *const *components, int64_t row)
{
    const mfq_xyz *axes = dim == 2 ? plane_axes : space_axes;
    const mfq_xyz x = {{components[0][row], components[1][row], dim == 2 ? 0 : components[2][row]}};
    return (mfq_xyz){
        {point_dot(axes[0], x) + 0.0, point_dot(axes[1], x) + 0.0, point_dot(axes[2], x)}};
}

mfq_view mfq_view_fit(const mfq_node_table *nodes, double size)
{
    mfq_bounds box = nodes->table.rows > 0 ? bounds_empty() : (mfq_bounds){0};
    for (int64_t row = 0; row < nodes->table.rows; row++)
        bounds_include(&box, project(nodes->dim, nodes->position, row));
    const double width = bounds_extent(&box, 0), height = bounds_extent(&box, 1);
    const double scale = fmax(width, height) > 0 ? size / fmax(width, height) : 1;
    return (mfq_view){nodes, box, scale, scale * width, scale * height};
}

mfq_mark mfq_view_spot(const mfq_view *view, int64_t row)
{
    const mfq_xyz image =
        point_minus(project(view->nodes->dim, view->nodes->position, row), view->box.lower);
    const double depth = bounds_extent(&view->box, 2);
    return (mfq_mark){.x = view->scale * image.x[0],
                      .y = view->scale * image.x[1],
                      .depth = depth > 0 ? image.x[2] / depth : 0,
                      .row = row};
}

/* By the second neighbour, since the first may be the same corner with another normal. */
static mfq_status size_by_neighbours(int64_t count, mfq_mark *spots)
{
    double *points = mfq_alloc(2 * count, sizeof *points);
    if (!points)
        return mfq_out_of_memory("drawing the nodes");
    for (int64_t i = 0; i < count; i++) {
        points[2 * i] = spots[i].x;
        points[2 * i + 1] = spots[i].y;
    }
    mfq_kdtree *tree = NULL;
    const mfq_status status = mfq_kdtree_create(2, count, points, &tree);
    for (int64_t i = 0; i < count && !status; i++) {
        int64_t index[3];
        double distance2[3];
        const int found = mfq_kdtree_nearest(tree, points + 2 * i, 3, index, distance2);
        const double room = found == 3 ? sqrt(distance2[2]) : INFINITY;
        spots[i].radius = fmin(fmax(0.42 * room, least_radius), most_in_plane);
    }
    mfq_kdtree_destroy(tree);
    mfq_free(points);
    return status;
}

mfq_status mfq_view_size_spots(const mfq_view *view, int64_t count, mfq_mark *spots)
{
    if (view->nodes->dim == 2)
        return size_by_neighbours(count, spots);
    const double spacing = sqrt(view->width * view->height / fmax((double)count, 1));
    for (int64_t i = 0; i < count; i++)
        spots[i].radius = fmin(fmax(0.8 * spacing, least_radius), most_in_space);
    return MFQ_OK;
}

mfq_xyz mfq_view_normal(const mfq_view *view, int64_t row)
{
    const mfq_node_table *nodes = view->nodes;
    return nodes->normal[0] ? point_unit(project(nodes->dim, nodes->normal, row)) : (mfq_xyz){{0}};
}
