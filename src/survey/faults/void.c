/* A cell that is far longer than the cells around it are wide reaches into a void. Stretched nodes
 * have long cells too, but those are as long on both sides of their node. */
#include "survey/cell.h"
#include "survey/faults/faults.h"
#include "survey/graph/graph.h"
#include "survey/shells.h"
#include "survey/spacing.h"

#include <string.h>

/* Inside a void the winding number is 1; a cell that has left through an opening has 1/2 or less.
 */
static const double enclosed_winding = 0.75;
/* The cells around one are those within this many of its radii. */
static const double surroundings = 1.5;

/* In the widest cell's widths: a ball that random nodes all but never leave empty. */
static double large_radius(int dim)
{
    return dim == 1 ? 20 : dim == 2 ? 4.2 : 2.6;
}

typedef struct widths {
    const mfq_cloud *cloud;
    double enough;
    bool found;
} widths;

static bool is_narrow_cell(void *context, int64_t index, double unused)
{
    (void)unused;
    widths *around = context;
    around->found |=
        around->cloud->cells[around->cloud->boundary_count + index].width > around->enough;
    return !around->found;
}

static bool is_narrow_tile(void *context, int64_t face, double unused)
{
    (void)unused;
    widths *around = context;
    around->found |= around->cloud->tiles[face].width > around->enough;
    return !around->found;
}

static bool is_large(const mfq_cloud *cloud, const double *centre, double radius, double large)
{
    widths around = {cloud, radius / large, false};
    mfq_kdtree_visit_ball(cloud->interior_tree, centre, surroundings * radius, is_narrow_cell,
                          &around);
    if (!around.found)
        mfq_kdtree_visit_ball(cloud->face_tree, centre, surroundings * radius, is_narrow_tile,
                              &around);
    return !around.found;
}

static double distance_to_nodes(const mfq_cloud *cloud, const double *x)
{
    int64_t nearest = 0;
    double to_face = INFINITY;
    double to_interior = INFINITY;
    mfq_kdtree_nearest(cloud->face_tree, x, 1, &nearest, &to_face);
    mfq_kdtree_nearest(cloud->interior_tree, x, 1, &nearest, &to_interior);
    return sqrt(fmin(to_face, to_interior));
}

/* The largest empty ball on the way to the cell's farthest corner, which may lie on a wall. */
static mfq_hollow ball_in_cell(const mfq_cloud *cloud, int64_t point)
{
    mfq_candidates near = {0};
    mfq_polytope cell;
    mfq_cut_cell(cloud, point, &near, &cell);
    memset(cell.settled, 0, sizeof cell.settled);
    double corner[MFQ_MAX_DIM] = {0};
    mfq_polytope_corner(&cell, mfq_polytope_unsettled(&cell), corner);

    mfq_hollow best = {.point = point};
    for (int quarters = 1; quarters <= 4; quarters++) {
        mfq_hollow ball = best;
        for (int k = 0; k < cloud->dim; k++)
            ball.centre[k] = mfq_point(cloud, point)[k] + corner[k] * quarters / 4;
        ball.radius = distance_to_nodes(cloud, ball.centre);
        best = ball.radius > best.radius ? ball : best;
    }
    return best;
}

static mfq_hollow void_beside(const mfq_cloud *cloud, int64_t point, double large)
{
    const mfq_cell *cell = cloud->cells + point;
    if (cell->radius > large * cell->width &&
        is_large(cloud, mfq_point(cloud, point), cell->radius / surroundings,
                 large / surroundings)) {
        const mfq_hollow ball = ball_in_cell(cloud, point);
        if (is_large(cloud, ball.centre, ball.radius, large) &&
            mfq_winding_number(cloud, ball.centre) > enclosed_winding)
            return ball;
    }
    return (mfq_hollow){.point = -1};
}

mfq_hollow mfq_find_void(const mfq_cloud *cloud, double share)
{
    const double large = share * large_radius(cloud->dim);
    int64_t first = cloud->count;
#pragma omp parallel for schedule(static, 256) reduction(min : first)
    for (int64_t point = 0; point < cloud->count; point++)
        if (point < first && void_beside(cloud, point, large).point >= 0)
            first = point;
    return first < cloud->count ? void_beside(cloud, first, large) : (mfq_hollow){.point = -1};
}
