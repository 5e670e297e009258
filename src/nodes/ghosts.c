#include "nodes/ghosts.h"

#include "base/fail.h"
#include "nodes/kdtree.h"
#include "nodes/tuning.h"

#include <string.h>

enum { BEHIND, ON, BEFORE, BOUNDARY, GROUPS, SPACING_NODES = 8 };

/* Nodes by where they lie to the side, and the boundary nodes once more. */
typedef struct group {
    int64_t count, *node; /* numbered through Z and then Y */
    double *points;
    mfq_kdtree *tree;
} group;

typedef struct view {
    const mfq_nodes *nodes;
    int64_t sides;
    const mfq_side *all, *side;
    double slack;
    group group[GROUPS];
} view;

typedef struct neighbour {
    int64_t node;
    double distance; /* infinite if there is none */
} neighbour;

static mfq_xyz position(const mfq_nodes *nodes, int64_t node)
{
    return point_from(nodes->dim, mfq_coordinates(nodes, node));
}

static mfq_xyz normal_of(const mfq_nodes *nodes, int64_t node)
{
    return point_from(nodes->dim, nodes->normals + node * nodes->dim);
}

static bool is_in_group(const view *v, int64_t node, int index)
{
    const double height = mfq_side_height(v->side, position(v->nodes, node));
    return index == BOUNDARY ? node < v->nodes->nz
                             : index == ON + (height > v->slack) - (height < -v->slack);
}

static mfq_status make_group(view *v, int index)
{
    const int dim = v->nodes->dim;
    const int64_t all = v->nodes->nz + v->nodes->ny;
    group *g = v->group + index;
    for (int64_t node = 0; node < all; node++)
        g->count += is_in_group(v, node, index);
    g->node = mfq_alloc(g->count, sizeof *g->node);
    g->points = mfq_alloc(g->count * dim, sizeof *g->points);
    if (!g->node || !g->points)
        return mfq_out_of_memory("closing the sides");
    for (int64_t node = 0, i = 0; node < all; node++)
        if (is_in_group(v, node, index)) {
            memcpy(g->points + i * dim, position(v->nodes, node).x, (size_t)dim * sizeof(double));
            g->node[i++] = node;
        }
    return g->count > 0 ? mfq_kdtree_create(dim, g->count, g->points, &g->tree) : MFQ_OK;
}

/* Writes up to `count` of a group, the nearest first, and returns their number. */
static int find_near(const view *v, int index, mfq_xyz x, int count, neighbour *near)
{
    const group *g = v->group + index;
    int64_t found[SPACING_NODES];
    double distance2[SPACING_NODES];
    count = g->tree ? mfq_kdtree_nearest(g->tree, x.x, count, found, distance2) : 0;
    for (int i = 0; i < count; i++)
        near[i] = (neighbour){g->node[found[i]], sqrt(distance2[i])};
    return count;
}

/* The nearest of a group, or the last of so many. */
static neighbour nearest(const view *v, int index, mfq_xyz x, int count)
{
    neighbour near[SPACING_NODES];
    count = find_near(v, index, x, count, near);
    return count > 0 ? near[count - 1] : (neighbour){-1, INFINITY};
}

static bool has_nearer(const view *v, int index, mfq_xyz x, double distance)
{
    return nearest(v, index, x, 1).distance < distance;
}

static bool is_before(const view *v, mfq_xyz x, int64_t boundary_node)
{
    return point_dot(point_minus(x, position(v->nodes, boundary_node)),
                     normal_of(v->nodes, boundary_node)) > v->slack;
}

/* Whether x lies clearly on one side of a plane, and y does not. */
static bool parts(const view *v, const mfq_side *plane, mfq_xyz x, mfq_xyz y)
{
    const double height = mfq_side_height(plane, x);
    return fabs(height) > v->slack && copysign(1, height) * mfq_side_height(plane, y) <= v->slack;
}

/* Whether another side parts a point from all its nearest nodes in a group. */
static bool is_screened(const view *v, int index, mfq_xyz x)
{
    neighbour near[SPACING_NODES];
    const int count = find_near(v, index, x, SPACING_NODES, near);
    for (const mfq_side *other = v->all; other < v->all + v->sides; other++) {
        bool screens = other != v->side;
        for (int i = 0; i < count && screens; i++)
            screens = parts(v, other, x, position(v->nodes, near[i].node));
        if (screens)
            return true;
    }
    return false;
}

/* Whether the domain ends at the foot, where it lies on the side `inner`. It may go on beyond other
 * parts of the plane, as at the inner corner of an L. */
static bool ends_at(const view *v, mfq_xyz foot, int inner)
{
    const neighbour beyond = nearest(v, BEFORE + BEHIND - inner, foot, 1);
    if (isinf(beyond.distance) ||
        beyond.distance > 2 * nearest(v, inner, foot, SPACING_NODES).distance)
        return true;
    const neighbour wall = nearest(v, BOUNDARY, foot, 1);
    return (wall.distance < 2 * beyond.distance && is_before(v, foot, wall.node)) ||
           is_screened(v, BEFORE + BEHIND - inner, foot);
}

/* How far a group's nodes are from a point on the side. At an inner corner some come very near, but
 * those behind the wall do not count. */
static double distance_to_part(const view *v, int index, mfq_xyz x)
{
    const int64_t wall = nearest(v, BOUNDARY, x, 1).node;
    const bool has_wall = wall >= 0 && is_before(v, x, wall);
    neighbour near[SPACING_NODES];
    const int count = find_near(v, index, x, SPACING_NODES, near);
    int first = 0;
    while (has_wall && first + 1 < count &&
           !is_before(v, position(v->nodes, near[first].node), wall))
        first++;
    return count > 0 ? near[first].distance : INFINITY;
}

typedef struct cover {
    const view *view;
    mfq_xyz normal;
} cover;

static bool has_normal(void *context, int64_t node, double distance2)
{
    (void)distance2;
    const cover *c = context;
    return point_dot(normal_of(c->view->nodes, node), c->normal) > parallel_cosine;
}

/* A node's foot is a ghost if the node is about the nearest to it. That of a boundary node could
 * lie outside, unless it is the node itself or a film of the domain lies between the two. */
static bool find_ghost(const view *v, int64_t node, int index, mfq_surfel *ghost)
{
    const mfq_xyz x = position(v->nodes, node);
    const double height = index == ON ? 0 : mfq_side_height(v->side, x), distance = fabs(height);
    const mfq_xyz foot = point_step(x, -height, v->side->normal);
    if (has_nearer(v, ON, foot, nearly_nearest * distance) ||
        has_nearer(v, index, foot, nearly_nearest * distance))
        return false;
    const int inner = index != ON ? index
                      : distance_to_part(v, BEHIND, foot) < distance_to_part(v, BEFORE, foot)
                          ? BEHIND
                          : BEFORE;
    *ghost = (mfq_surfel){foot, point_times(inner == BEHIND ? 1 : -1, v->side->normal)};
    const neighbour own = nearest(v, BOUNDARY, x, 1);
    const bool is_exposed = index != ON && own.distance == 0 &&
                            point_dot(normal_of(v->nodes, own.node), ghost->normal) > -steep_cosine;
    if (is_exposed || !ends_at(v, foot, inner))
        return false;
    const neighbour wall = nearest(v, BOUNDARY, foot, 1);
    if (wall.distance > 2 * distance + v->slack)
        return true;
    const bool is_outside = v->side->outside && is_before(v, foot, wall.node);
    return !is_outside && mfq_kdtree_first(v->group[BOUNDARY].tree, foot.x, 2 * distance + v->slack,
                                           has_normal, &(cover){v, ghost->normal}) < 0;
}

/* Whether the way from a node to its foot passes through no other side. */
static bool stays_within(const view *v, mfq_xyz x, mfq_xyz foot)
{
    for (const mfq_side *other = v->all; other < v->all + v->sides; other++)
        if (other->outside * mfq_side_height(other, foot) >= 0 && parts(v, other, foot, x))
            return false;
    return true;
}

mfq_status mfq_add_ghosts(const mfq_nodes *nodes, int64_t sides, const mfq_side *side,
                          int64_t index, double slack, mfq_ghosts *ghosts)
{
    view v = {nodes, sides, side, side + index, .slack = slack};
    mfq_status status = MFQ_OK;
    for (int g = 0; g < GROUPS && !status; g++)
        status = make_group(&v, g);
    for (int g = BEHIND; g <= BEFORE; g++)
        for (int64_t i = 0; i < v.group[g].count && !status; i++) {
            mfq_surfel ghost;
            if (find_ghost(&v, v.group[g].node[i], g, &ghost) &&
                stays_within(&v, position(nodes, v.group[g].node[i]), ghost.at) &&
                !mfq_list_push(*ghosts, ghost))
                status = mfq_out_of_memory("closing the sides");
        }
    for (int g = 0; g < GROUPS; g++) {
        mfq_kdtree_destroy(v.group[g].tree);
        MFQ_FREE_ALL(v.group[g].node, v.group[g].points);
    }
    return status;
}
