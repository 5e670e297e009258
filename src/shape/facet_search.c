/* Searching the tree of facets. */
#include "shape/facets.h"

#include "base/tuning.h"

enum { STACK_SIZE = 64 }; /* the tree is balanced, and holds fewer than 2^31 facets */

static mfq_foot foot_on_side(const mfq_facet *facet, int from, int to, mfq_xyz x)
{
    const mfq_xyz a = facet->corner[from], side = point_minus(facet->corner[to], a);
    const double along = point_dot(point_minus(x, a), side), length2 = point_dot(side, side);
    const double t = along <= 0 ? 0 : along >= length2 ? 1 : along / length2;
    mfq_foot foot = {.at = point_between(a, facet->corner[to], t)};
    foot.share[from] = 1 - t;
    foot.share[to] = t;
    foot.distance = point_distance(foot.at, x);
    return foot;
}

/* The signed volumes that a line through x spans with the triangle's sides. Divided by their sum,
 * they are the barycentric coordinates of the point where the line meets the triangle's plane. */
static double line_shares(const mfq_facet *facet, mfq_xyz x, mfq_xyz direction, double *share)
{
    for (int c = 0; c < 3; c++) {
        const mfq_xyz a = facet->corner[(c + 1) % 3], b = facet->corner[(c + 2) % 3];
        share[c] = point_dot(direction, point_cross(point_minus(a, x), point_minus(b, a)));
    }
    return share[0] + share[1] + share[2];
}

static mfq_foot foot_on_triangle(const mfq_facet *facet, mfq_xyz x)
{
    double share[3];
    const double sum = line_shares(facet, x, facet->normal, share);
    mfq_foot foot = {.distance = INFINITY};
    bool within = true;
    for (int c = 0; c < 3; c++) {
        if (share[c] * sum > 0)
            continue;
        within = false;
        const mfq_foot on_side = foot_on_side(facet, (c + 1) % 3, (c + 2) % 3, x);
        if (on_side.distance < foot.distance)
            foot = on_side;
    }
    if (within) {
        for (int c = 0; c < 3; c++)
            foot.share[c] = share[c] / sum;
        foot.at = mfq_point_on_facet(facet, foot.share);
        foot.distance = point_distance(foot.at, x);
    }
    return foot;
}

void mfq_improve_foot(const mfq_facets *facets, int64_t index, mfq_xyz x, mfq_foot *best)
{
    const mfq_facet *facet = facets->facet + index;
    if (fabs(point_dot(point_minus(x, facet->corner[0]), facet->normal)) > best->distance)
        return;
    if (facets->corners == 3 && !mfq_has_normal(facet))
        return; /* its neighbours hold its points, and have normals */
    const mfq_foot foot =
        facets->corners == 2 ? foot_on_side(facet, 0, 1, x) : foot_on_triangle(facet, x);
    if (foot.distance <= best->distance) {
        *best = foot;
        best->facet = index;
    }
}

bool mfq_facets_nearest(const mfq_facets *facets, mfq_xyz x, double reach, int64_t skipped_sheet,
                        mfq_foot *foot)
{
    *foot = (mfq_foot){.facet = -1, .distance = reach};
    int32_t stack[STACK_SIZE];
    stack[0] = 0;
    for (int top = 1; top > 0;) {
        const int32_t index = stack[--top];
        const mfq_facet_node *box = facets->box + index;
        if (bounds_distance2(&box->bounds, x) > foot->distance * foot->distance)
            continue;
        for (int32_t i = box->first; i < box->first + box->count; i++)
            if (facets->facet[facets->order[i]].sheet != skipped_sheet)
                mfq_improve_foot(facets, facets->order[i], x, foot);
        if (box->count == 0) {
            const bool first_is_nearer = bounds_distance2(&box[1].bounds, x) <
                                         bounds_distance2(&facets->box[box->first].bounds, x);
            stack[top++] = first_is_nearer ? box->first : index + 1;
            stack[top++] = first_is_nearer ? index + 1 : box->first;
        }
    }
    return foot->facet >= 0;
}

static bool ray_meets_box(const mfq_bounds *box, mfq_xyz origin, mfq_xyz inverse, double length)
{
    double enter = 0, leave = length;
    for (int k = 0; k < 3; k++) {
        /* In a face's plane, 0 * infinity is NaN, which fails both comparisons as it should. */
        const double a = (box->lower.x[k] - origin.x[k]) * inverse.x[k];
        const double b = (box->upper.x[k] - origin.x[k]) * inverse.x[k];
        const double near = inverse.x[k] < 0 ? b : a, far = inverse.x[k] < 0 ? a : b;
        enter = near > enter ? near : enter;
        leave = far < leave ? far : leave;
    }
    return enter <= leave * (1 + rounding);
}

static bool line_meets_facet(int corners, const mfq_facet *facet, mfq_xyz origin, mfq_xyz direction)
{
    if (corners == 2) {
        const mfq_xyz right = point_right(direction);
        return (point_dot(point_minus(facet->corner[0], origin), right) > 0) !=
               (point_dot(point_minus(facet->corner[1], origin), right) > 0);
    }
    double share[3];
    const double sum = line_shares(facet, origin, direction, share);
    return sum != 0 && share[0] * sum >= 0 && share[1] * sum >= 0 && share[2] * sum >= 0;
}

void mfq_facets_search(const mfq_facets *facets, bool (*may_hold)(void *, const mfq_bounds *),
                       void (*visit)(void *, const mfq_facet *), void *context)
{
    int32_t stack[STACK_SIZE];
    stack[0] = 0;
    for (int top = 1; top > 0;) {
        const int32_t index = stack[--top];
        const mfq_facet_node *box = facets->box + index;
        if (!may_hold(context, &box->bounds))
            continue;
        if (box->count == 0) {
            stack[top++] = box->first;
            stack[top++] = index + 1;
        }
        for (int32_t i = box->first; i < box->first + box->count; i++)
            visit(context, facets->facet + facets->order[i]);
    }
}

typedef struct cast {
    int corners;
    mfq_xyz origin, direction, inverse;
    double length;
    mfq_hit_visitor visit;
    void *context;
} cast;

static bool is_on_way(void *context, const mfq_bounds *box)
{
    const cast *ray = context;
    return ray_meets_box(box, ray->origin, ray->inverse, ray->length);
}

static void try_hit(void *context, const mfq_facet *facet)
{
    const cast *ray = context;
    const double t = point_dot(point_minus(facet->corner[0], ray->origin), facet->normal) /
                     point_dot(ray->direction, facet->normal);
    if (t > 0 && t < ray->length &&
        line_meets_facet(ray->corners, facet, ray->origin, ray->direction))
        ray->visit(ray->context, facet, t);
}

__attribute__((flatten)) void mfq_facets_cast(const mfq_facets *facets, mfq_xyz origin,
                                              mfq_xyz direction, double length,
                                              mfq_hit_visitor visit, void *context)
{
    const mfq_xyz inverse = {{1 / direction.x[0], 1 / direction.x[1], 1 / direction.x[2]}};
    mfq_facets_search(facets, is_on_way, try_hit,
                      &(cast){facets->corners, origin, direction, inverse, length, visit, context});
}

mfq_xyz mfq_odd_direction(int dim, int ray)
{
    static const double directions[3][3] = {{0.8414709848, 0.3090169944, 0.4431134627},
                                            {-0.3678794412, 0.7853981634, -0.4971498727},
                                            {-0.2718281828, -0.5772156649, 0.7692389013}};
    return point_from(dim, directions[ray]);
}

typedef struct winding {
    mfq_xyz direction;
    const bool *counts;
    int number;
} winding;

static void wind(void *context, const mfq_facet *facet, double t)
{
    (void)t;
    winding *w = context;
    if (!w->counts || w->counts[facet->sheet])
        w->number += point_dot(facet->normal, w->direction) > 0 ? 1 : -1;
}

int mfq_facets_winding(const mfq_facets *facets, mfq_xyz x, int ray, const bool *counts)
{
    winding w = {mfq_odd_direction(facets->corners, ray), counts, 0};
    mfq_facets_cast(facets, x, w.direction, INFINITY, wind, &w);
    return w.number;
}

bool mfq_facets_enclose(const mfq_facets *facets, mfq_xyz x)
{
    const int first = mfq_facets_winding(facets, x, 0, NULL) & 1;
    return first == (mfq_facets_winding(facets, x, 1, NULL) & 1)
               ? first
               : mfq_facets_winding(facets, x, 2, NULL) & 1;
}
