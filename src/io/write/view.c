#include "io/write/view.h"

#include "base/fail.h"
#include "base/memory.h"
#include "nodes/kdtree.h"

#include <math.h>

static const double least_radius = 0.8, most_in_plane = 5, most_in_space = 7; /* in pixels */

/* To the right, downward and toward the eye. In space the eye is 30 degrees round and 35 up. */
static const double plane_axes[3][3] = {{1, 0, 0}, {0, -1, 0}, {0, 0, 1}};
static const double space_axes[3][3] = {
    {0.8660, 0.5, 0}, {0.2868, -0.4967, -0.8192}, {0.4096, -0.7094, 0.5736}};

static void project(int dim, double *const *components, int64_t row, double image[3])
{
    const double(*axes)[3] = dim == 2 ? plane_axes : space_axes;
    for (int a = 0; a < 3; a++) {
        image[a] = 0;
        for (int k = 0; k < (dim == 2 ? 2 : 3); k++)
            image[a] += axes[a][k] * components[k][row];
    }
}

mfq_view mfq_view_fit(const mfq_node_table *nodes, double size)
{
    mfq_view view = {.nodes = nodes};
    for (int64_t row = 0; row < nodes->table.rows; row++) {
        double image[3];
        project(nodes->dim, nodes->position, row, image);
        for (int a = 0; a < 3; a++) {
            view.low[a] = row == 0 ? image[a] : fmin(view.low[a], image[a]);
            view.high[a] = row == 0 ? image[a] : fmax(view.high[a], image[a]);
        }
    }
    const double width = view.high[0] - view.low[0], height = view.high[1] - view.low[1];
    view.scale = fmax(width, height) > 0 ? size / fmax(width, height) : 1;
    view.width = view.scale * width;
    view.height = view.scale * height;
    return view;
}

mfq_mark mfq_view_spot(const mfq_view *view, int64_t row)
{
    double image[3];
    project(view->nodes->dim, view->nodes->position, row, image);
    const double depth = view->high[2] - view->low[2];
    return (mfq_mark){.x = view->scale * (image[0] - view->low[0]),
                      .y = view->scale * (image[1] - view->low[1]),
                      .depth = depth > 0 ? (image[2] - view->low[2]) / depth : 0,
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

void mfq_view_normal(const mfq_view *view, int64_t row, double direction[3])
{
    double image[3] = {0};
    if (view->nodes->normal[0])
        project(view->nodes->dim, view->nodes->normal, row, image);
    const double length = hypot(hypot(image[0], image[1]), image[2]);
    for (int a = 0; a < 3; a++)
        direction[a] = length > 0 ? image[a] / length : 0;
}
