#include "cut/flat.h"

#include "cut/tuning.h"

enum { MOST_CORNERS = 16 }; /* 9, but for rounding */

/* A segment has two corners, and so one side. */
typedef struct polygon {
    int count;
    mfq_xyz corner[MOST_CORNERS];
} polygon;

/* Keeps the part in which sign * (x - limit) is not positive along an axis. */
static void clip(int dim, int axis, double sign, double limit, polygon *p)
{
    const polygon whole = *p;
    p->count = 0;
    for (int i = 0; i < whole.count && p->count + 2 <= MOST_CORNERS; i++) {
        const mfq_xyz a = whole.corner[i], b = whole.corner[(i + 1) % whole.count];
        const double at_a = sign * (a.x[axis] - limit), at_b = sign * (b.x[axis] - limit);
        if (at_a <= 0)
            p->corner[p->count++] = a;
        if (at_a * at_b < 0 && (dim > 2 || i == 0)) {
            p->corner[p->count] = point_between(a, b, at_a / (at_a - at_b));
            p->corner[p->count++].x[axis] = limit;
        }
    }
}

/* A product of Gauss rules on a convex quadrilateral, of which two corners may coincide. */
static void add_quadrilateral(mfq_cutting *cutting, const mfq_xyz *corner, mfq_xyz normal,
                              mfq_spot_taker take)
{
    const mfq_gauss_rule *gauss = cutting->square.gauss + cutting->square.least_points;
    for (int i = 0; i < gauss->count; i++) {
        const mfq_xyz a = point_between(corner[0], corner[1], gauss->point[i]),
                      b = point_between(corner[3], corner[2], gauss->point[i]);
        for (int j = 0; j < gauss->count; j++) {
            const mfq_xyz along = point_between(point_minus(corner[1], corner[0]),
                                                point_minus(corner[2], corner[3]), gauss->point[j]);
            const double area = point_norm(point_cross(along, point_minus(b, a)));
            if (area > 0)
                take(cutting, (mfq_spot){point_between(a, b, gauss->point[j]), normal},
                     area * gauss->weight[i] * gauss->weight[j]);
        }
    }
}

void mfq_cut_flat(mfq_cutting *cutting, const mfq_facet *facet, const mfq_bounds *region,
                  mfq_spot_taker take)
{
    const int dim = cutting->dim;
    polygon p = {.count = point_dot(facet->normal, facet->normal) > 0 ? dim : 0};
    for (int c = 0; c < p.count; c++)
        p.corner[c] = point_step(facet->corner[c], -nudge_grains * cutting->grain, facet->normal);
    for (int k = 0; k < dim && p.count >= dim; k++) {
        clip(dim, k, -1, region->lower.x[k], &p);
        clip(dim, k, 1, region->upper.x[k], &p);
    }
    for (int c = 1; c + 1 < p.count; c += 2)
        add_quadrilateral(cutting,
                          (mfq_xyz[]){p.corner[0], p.corner[c], p.corner[c + 1],
                                      p.corner[mfq_min(c + 2, p.count - 1)]},
                          facet->normal, take);
    const mfq_gauss_rule *gauss = cutting->square.gauss + cutting->square.least_points;
    const double length = dim == 2 && p.count == 2 ? point_distance(p.corner[0], p.corner[1]) : 0;
    for (int i = 0; i < gauss->count && length > 0; i++)
        take(cutting,
             (mfq_spot){point_between(p.corner[0], p.corner[1], gauss->point[i]), facet->normal},
             length * gauss->weight[i]);
}
