/* Convex polygons in space: their parts before a plane or in a box, and Gauss points on them. Where
 * a function takes the dimension 2, a facet is a segment, and so is its polygon. */
#ifndef MFQ_GEOMETRY_POLYGON_H
#define MFQ_GEOMETRY_POLYGON_H

#include "base/space.h"
#include "geometry/gauss.h"

enum { MFQ_POLYGON_CORNERS = 24 };

/* It may have shrunk to a segment, a point or nothing. */
typedef struct mfq_polygon {
    int count;
    mfq_xyz corner[MFQ_POLYGON_CORNERS];
} mfq_polygon;

/* Writes the part whose heights over a plane are from 0 to `top`, which is 0 or infinite. Returns
 * the set of its corners that are new. */
unsigned mfq_clip_polygon(const mfq_polygon *whole, const double *height, double top,
                          mfq_polygon *part);

/* Writes the part in a closed box, which may reach to infinity. Its new corners lie exactly on the
 * box's faces. */
void mfq_clip_to_box(int dim, int count, const mfq_xyz *corner, const mfq_bounds *box,
                     mfq_polygon *part);

/* The normal by the right-hand rule, times twice the area. */
mfq_xyz mfq_doubled_area(const mfq_polygon *polygon);

/* Length or area. */
double mfq_polygon_measure(int dim, const mfq_polygon *polygon);

/* The bilinear image of the unit square. */
typedef struct mfq_panel {
    mfq_xyz corner[2][2];
} mfq_panel;

static inline mfq_xyz mfq_panel_point(const mfq_panel *p, double s, double t)
{
    return point_between(point_between(p->corner[0][0], p->corner[0][1], s),
                         point_between(p->corner[1][0], p->corner[1][1], s), t);
}

typedef void (*mfq_gauss_visitor)(void *context, mfq_xyz at, double weight);

/* A product of rules on each quadrilateral of a fan; two corners of one may coincide. `along` runs
 * from the first corner to the second. This is inline, so that the visitor can be. */
static inline void mfq_visit_gauss_points(int dim, int count, const mfq_xyz *corner,
                                          const mfq_gauss_rule *along, const mfq_gauss_rule *across,
                                          mfq_gauss_visitor visit, void *context)
{
    const double length = dim == 2 && count == 2 ? point_distance(corner[0], corner[1]) : 0;
    for (int i = 0; length > 0 && i < along->count; i++)
        visit(context, point_between(corner[0], corner[1], along->point[i]),
              length * along->weight[i]);
    for (int c = 1; c + 1 < count; c += 2) {
        const mfq_xyz last = corner[mfq_min(c + 2, count - 1)];
        for (int i = 0; i < along->count; i++) {
            const mfq_xyz a = point_between(corner[0], corner[c], along->point[i]),
                          b = point_between(last, corner[c + 1], along->point[i]);
            for (int j = 0; j < across->count; j++) {
                const mfq_xyz tangent =
                    point_between(point_minus(corner[c], corner[0]),
                                  point_minus(corner[c + 1], last), across->point[j]);
                const double area = point_norm(point_cross(tangent, point_minus(b, a)));
                if (area > 0)
                    visit(context, point_between(a, b, across->point[j]),
                          area * along->weight[i] * across->weight[j]);
            }
        }
    }
}

#endif
