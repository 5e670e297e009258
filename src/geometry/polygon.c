#include "geometry/polygon.h"

#include <string.h>

/* Sutherland and Hodgman's walk along the sides, of which a segment has one. */
unsigned mfq_clip_polygon(const mfq_polygon *whole, const double *height, double top,
                          mfq_polygon *part)
{
    unsigned added = 0;
    part->count = 0;
    for (int c = 0; c < whole->count && part->count + 1 < MFQ_POLYGON_CORNERS; c++) {
        const int next = c + 1 < whole->count ? c + 1 : 0;
        const double a = height[c], b = height[next];
        if (a >= 0 && a <= top)
            part->corner[part->count++] = whole->corner[c];
        if (a * b < 0 && (whole->count > 2 || c == 0)) {
            added |= 1U << part->count;
            part->corner[part->count++] =
                point_between(whole->corner[c], whole->corner[next], a / (a - b));
        }
    }
    return added;
}

/* Keeps the part in which sign (x[axis] - limit) is not negative. */
static inline void clip_along(int axis, double sign, double limit, mfq_polygon *p)
{
    double height[MFQ_POLYGON_CORNERS];
    int outside = 0;
    for (int c = 0; c < p->count; c++) {
        height[c] = sign * (p->corner[c].x[axis] - limit);
        outside += height[c] < 0;
    }
    if (outside == 0 || outside == p->count) {
        p->count -= outside;
        return;
    }
    mfq_polygon whole;
    whole.count = p->count;
    memcpy(whole.corner, p->corner, (size_t)p->count * sizeof *p->corner);
    for (unsigned added = mfq_clip_polygon(&whole, height, INFINITY, p); added; added &= added - 1)
        p->corner[__builtin_ctz(added)].x[axis] = limit;
}

void mfq_clip_to_box(int dim, int count, const mfq_xyz *corner, const mfq_bounds *box,
                     mfq_polygon *part)
{
    for (part->count = 0; part->count < count; part->count++)
        part->corner[part->count] = corner[part->count];
    for (int k = 0; k < dim && part->count > 0; k++) {
        clip_along(k, 1, box->lower.x[k], part);
        clip_along(k, -1, box->upper.x[k], part);
    }
}

mfq_xyz mfq_doubled_area(const mfq_polygon *polygon)
{
    const mfq_xyz *corner = polygon->corner;
    mfq_xyz sum = {{0}};
    for (int c = 2; c < polygon->count; c++)
        sum = point_step(
            sum, 1,
            point_cross(point_minus(corner[c - 1], *corner), point_minus(corner[c], *corner)));
    return sum;
}

double mfq_polygon_measure(int dim, const mfq_polygon *polygon)
{
    return dim == 2 && polygon->count == 2 ? point_distance(polygon->corner[0], polygon->corner[1])
                                           : point_norm(mfq_doubled_area(polygon)) / 2;
}
