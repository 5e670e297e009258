/* Shapes with edges: an outline in the plane, and in 3D the prism or the pyramid over it. */
#ifndef MFQ_TESTS_SOLID_H
#define MFQ_TESTS_SOLID_H

#include <stdbool.h>

enum { MAX_CURVES = 16 };

/* For s from 0 to 1: a cubic in s, plus radius * (cos, sin)(start + s * sweep). */
typedef struct curve {
    double cubic[4][3];
    double radius, start, sweep;
} curve;

/* An empty one is `(solid){.dim = dim, .height = height}`. Points have three coordinates. */
typedef struct solid {
    int dim, count;
    curve curves[MAX_CURVES]; /* with the domain on their left */
    double height;            /* in 3D, z runs from 0 to this */
    bool pointed;             /* the top shrinks to the point (0, 0, height) */
    double ball;              /* the radius of a cavity at (0, 0, height / 2), or without
                                 curves that of the solid itself */
} solid;

curve curve_line(const double *from, const double *to);
void curve_at(const curve *path, double s, double *x, double *tangent);
bool curve_is_closed(const curve *path);

void solid_add_polygon(solid *shape, int count, const double *corners);
void solid_add_rectangle(solid *shape, double left, double bottom, double right, double top);
void solid_add_arc(solid *shape, double x, double y, double radius, double start, double sweep);
void solid_add_hole(solid *shape, double x, double y, double radius);
void solid_add_bezier(solid *shape, const double *four_points);

/* The square of side 2 about the origin, without its lower right quarter. */
solid solid_l_shape(int dim, double height);

/* That square with a notch from the left, whose tip is the origin. An opening of 0 is a crack. */
solid solid_notched(int dim, double height, double opening);

/* The point of the side over a curve, at t from 0 (the bottom) to 1, and its outward normal times
 * the element of area. In 2D t is 0. */
void solid_side_at(const solid *shape, const curve *path, double s, double t, double *x,
                   double *normal);

/* Roughly the distance to the boundary, and negative outside. */
double outline_depth(const solid *shape, const double *x);
double solid_depth(const solid *shape, const double *x);

void solid_bounds(const solid *shape, double *low, double *high);

void cross_product(const double *a, const double *b, double *product);

#endif
