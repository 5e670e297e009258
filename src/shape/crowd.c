/* A kd-tree whose cells are halved when they fill. Cutting the cell rather than its points keeps
 * the tree balanced although a front delivers them in order. */
#include "shape/crowd.h"

enum {
    CELL_SIZE = 12, /* the fastest, by a little, for the advancing front in 3D */
    MAX_DEPTH = 150 /* 50 halvings of each axis; below that, points coincide */
};

static const mfq_crowd_cell empty_cell = {.axis = -1, .first = -1};

static void link_point(mfq_crowd *cloud, mfq_crowd_cell *cell, int32_t point)
{
    cloud->points.items[point].next = cell->first;
    cell->first = point;
    cell->count++;
}

static bool halve(mfq_crowd *cloud, int32_t index, const mfq_bounds *box)
{
    const int32_t children = (int32_t)cloud->cells.count;
    for (int child = 0; child < 2; child++)
        if (!mfq_list_push(cloud->cells, empty_cell))
            return false;
    mfq_crowd_cell *cells = cloud->cells.items;
    const int axis = bounds_longest_axis(box);
    const double split = (box->lower.x[axis] + box->upper.x[axis]) / 2;
    for (int32_t point = cells[index].first; point >= 0;) {
        const mfq_crowd_point moved = cloud->points.items[point];
        link_point(cloud, cells + children + (moved.at.x[axis] >= split), point);
        point = moved.next;
    }
    cells[index] = (mfq_crowd_cell){.split = split, .axis = axis, .first = children};
    return true;
}

bool mfq_crowd_add(mfq_crowd *cloud, mfq_xyz x)
{
    if (cloud->cells.count == 0 && !mfq_list_push(cloud->cells, empty_cell))
        return false;
    if (!mfq_list_push(cloud->points, (mfq_crowd_point){x, -1}))
        return false;
    mfq_bounds box = cloud->bounds;
    mfq_crowd_cell *cell = cloud->cells.items;
    int depth = 0;
    for (; cell->axis >= 0; depth++) {
        const bool above = x.x[cell->axis] >= cell->split;
        (above ? &box.lower : &box.upper)->x[cell->axis] = cell->split;
        cell = cloud->cells.items + cell->first + above;
    }
    link_point(cloud, cell, (int32_t)cloud->points.count - 1);
    return cell->count <= CELL_SIZE || depth == MAX_DEPTH ||
           halve(cloud, (int32_t)(cell - cloud->cells.items), &box);
}

bool mfq_crowd_visit(const mfq_crowd *cloud, mfq_xyz x, double radius, mfq_crowd_visitor visit,
                     void *context)
{
    const mfq_crowd_point *points = cloud->points.items;
    int32_t stack[MAX_DEPTH + 1];
    stack[0] = 0;
    for (int top = cloud->cells.count > 0; top > 0;) {
        const mfq_crowd_cell *cell = cloud->cells.items + stack[--top];
        while (cell->axis >= 0) {
            const double beyond = x.x[cell->axis] - cell->split;
            if (fabs(beyond) < radius)
                stack[top++] = cell->first + (beyond < 0);
            cell = cloud->cells.items + cell->first + (beyond >= 0);
        }
        for (int32_t i = cell->first; i >= 0; i = points[i].next)
            if (point_distance2(points[i].at, x) < radius * radius &&
                !visit(context, i, points[i].at))
                return false;
    }
    return true;
}

void mfq_crowd_release(mfq_crowd *cloud)
{
    mfq_free(cloud->points.items);
    mfq_free(cloud->cells.items);
}
