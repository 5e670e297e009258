/* Points, boxes, facets and boundary surfels. These points always have three coordinates, and in
 * the plane the third is 0. */
#ifndef MFQ_BASE_SPACE_H
#define MFQ_BASE_SPACE_H

#include "base/vector.h"

#include <stdbool.h>
#include <stdio.h>

typedef struct mfq_xyz {
    double x[3];
} mfq_xyz;

/* A surface element: a point of the boundary, with the outward unit normal there. */
typedef struct mfq_surfel {
    mfq_xyz at, normal;
} mfq_surfel;

typedef struct mfq_facet {
    mfq_xyz corner[3]; /* a segment repeats its end as the third */
    mfq_xyz normal;    /* of unit length, or zero if the facet has no area */
    int64_t sheet;     /* the facets of a sheet have their normals on the same side */
} mfq_facet;

/* Or else it has no area. */
static inline bool mfq_has_normal(const mfq_facet *facet)
{
    return facet->normal.x[0] != 0 || facet->normal.x[1] != 0 || facet->normal.x[2] != 0;
}

/* A point of a rule for the thin layer between a facet and the curved boundary that it stands for,
 * which corrects the polyhedron's integrals. The volume is negative behind the facet. */
typedef struct mfq_correction {
    mfq_xyz foot, at; /* on the facet, and in the layer */
    double volume;
} mfq_correction;

/* A domain as closed facets, with their corrections if it is curved. */
typedef struct mfq_polyhedron {
    int64_t count;
    mfq_facet *facets;
    int64_t *first_correction; /* of each facet, and then their number; or NULL */
    mfq_correction *corrections;
    bool is_curved;
} mfq_polyhedron;

typedef struct mfq_bounds {
    mfq_xyz lower, upper;
} mfq_bounds;

static inline mfq_xyz point_from(int dim, const double *x)
{
    return (mfq_xyz){{x[0], x[1], dim > 2 ? x[2] : 0}};
}

/* a + t b */
static inline mfq_xyz point_step(mfq_xyz a, double t, mfq_xyz b)
{
    return (mfq_xyz){{a.x[0] + t * b.x[0], a.x[1] + t * b.x[1], a.x[2] + t * b.x[2]}};
}

static inline mfq_xyz point_minus(mfq_xyz a, mfq_xyz b)
{
    return point_step(a, -1, b);
}

static inline mfq_xyz point_times(double t, mfq_xyz a)
{
    return (mfq_xyz){{t * a.x[0], t * a.x[1], t * a.x[2]}};
}

/* From a at t = 0 to b at t = 1, and exact at both. */
static inline mfq_xyz point_between(mfq_xyz a, mfq_xyz b, double t)
{
    return t == 1 ? b : point_step(a, t, point_minus(b, a));
}

static inline double point_dot(mfq_xyz a, mfq_xyz b)
{
    return a.x[0] * b.x[0] + a.x[1] * b.x[1] + a.x[2] * b.x[2];
}

static inline mfq_xyz point_cross(mfq_xyz a, mfq_xyz b)
{
    return (mfq_xyz){{a.x[1] * b.x[2] - a.x[2] * b.x[1], a.x[2] * b.x[0] - a.x[0] * b.x[2],
                      a.x[0] * b.x[1] - a.x[1] * b.x[0]}};
}

/* A vector of the plane, turned clockwise by a right angle. */
static inline mfq_xyz point_right(mfq_xyz a)
{
    return (mfq_xyz){{a.x[1], -a.x[0], 0}};
}

static inline double point_norm(mfq_xyz a)
{
    return sqrt(point_dot(a, a));
}

static inline double point_distance2(mfq_xyz a, mfq_xyz b)
{
    const mfq_xyz offset = point_minus(a, b);
    return point_dot(offset, offset);
}

static inline double point_distance(mfq_xyz a, mfq_xyz b)
{
    return sqrt(point_distance2(a, b));
}

static inline bool point_is_same(mfq_xyz a, mfq_xyz b)
{
    return a.x[0] == b.x[0] && a.x[1] == b.x[1] && a.x[2] == b.x[2];
}

/* Zero stays zero. */
static inline mfq_xyz point_unit(mfq_xyz a)
{
    const double length = point_norm(a);
    return length > 0 ? (mfq_xyz){{a.x[0] / length, a.x[1] / length, a.x[2] / length}} : a;
}

static inline bool point_is_finite(mfq_xyz a)
{
    return isfinite(a.x[0]) && isfinite(a.x[1]) && isfinite(a.x[2]);
}

/* Some unit vector at right angles to a unit vector; in the plane if that is. */
static inline mfq_xyz point_across(mfq_xyz a)
{
    return point_unit(fabs(a.x[2]) < 0.9 ? point_right(a) : (mfq_xyz){{0, a.x[2], -a.x[1]}});
}

/* Local coordinates: the products of the axes with a point's offset from the origin. */
typedef struct mfq_frame {
    mfq_xyz origin, axis[3];
} mfq_frame;

/* Its last axis is the normal. */
static inline mfq_frame mfq_frame_along(mfq_surfel surfel)
{
    const mfq_xyz across = point_across(surfel.normal);
    return (mfq_frame){surfel.at, {across, point_cross(surfel.normal, across), surfel.normal}};
}

/* "(x, y)" or "(x, y, z)", for messages. */
typedef struct mfq_point_text {
    char text[64];
} mfq_point_text;

static inline mfq_point_text point_text(int dim, mfq_xyz a)
{
    mfq_point_text out;
    if (dim == 2)
        (void)snprintf(out.text, sizeof out.text, "(%.8g, %.8g)", a.x[0], a.x[1]);
    else
        (void)snprintf(out.text, sizeof out.text, "(%.8g, %.8g, %.8g)", a.x[0], a.x[1], a.x[2]);
    return out;
}

static inline mfq_bounds bounds_empty(void)
{
    return (mfq_bounds){{{INFINITY, INFINITY, INFINITY}}, {{-INFINITY, -INFINITY, -INFINITY}}};
}

static inline void bounds_include(mfq_bounds *box, mfq_xyz a)
{
    for (int k = 0; k < 3; k++) {
        box->lower.x[k] = a.x[k] < box->lower.x[k] ? a.x[k] : box->lower.x[k];
        box->upper.x[k] = a.x[k] > box->upper.x[k] ? a.x[k] : box->upper.x[k];
    }
}

static inline mfq_bounds bounds_widened(int dim, mfq_bounds box, double margin)
{
    const mfq_xyz diagonal = {{1, 1, dim > 2}};
    return (mfq_bounds){point_step(box.lower, -margin, diagonal),
                        point_step(box.upper, margin, diagonal)};
}

static inline mfq_bounds bounds_around(int dim, mfq_xyz centre, double half_side)
{
    return bounds_widened(dim, (mfq_bounds){centre, centre}, half_side);
}

static inline double bounds_extent(const mfq_bounds *box, int axis)
{
    return box->upper.x[axis] - box->lower.x[axis];
}

static inline int bounds_longest_axis(const mfq_bounds *box)
{
    const int axis = bounds_extent(box, 1) > bounds_extent(box, 0);
    return bounds_extent(box, 2) > bounds_extent(box, axis) ? 2 : axis;
}

static inline double bounds_diameter(const mfq_bounds *box)
{
    return point_distance(box->lower, box->upper);
}

/* The size of its coordinates, which sets their rounding. */
static inline double bounds_reach(const mfq_bounds *box)
{
    return fmax(point_norm(box->lower), point_norm(box->upper));
}

static inline double bounds_volume(int dim, const mfq_bounds *box)
{
    return bounds_extent(box, 0) * bounds_extent(box, 1) * (dim > 2 ? bounds_extent(box, 2) : 1);
}

/* The point that lies the share u[k] along each axis of the box. */
static inline mfq_xyz bounds_point(const mfq_bounds *box, mfq_xyz u)
{
    for (int k = 0; k < 3; k++)
        u.x[k] = box->lower.x[k] + u.x[k] * bounds_extent(box, k);
    return u;
}

/* The box as the cube from -1 to 1: its point at u, exact on the faces, and the way back. */
static inline mfq_xyz bounds_at(const mfq_bounds *box, mfq_xyz u)
{
    for (int k = 0; k < 3; k++)
        u.x[k] = u.x[k] == 1 ? box->upper.x[k]
                             : box->lower.x[k] + (1 + u.x[k]) / 2 * bounds_extent(box, k);
    return u;
}

static inline mfq_xyz bounds_local(int dim, const mfq_bounds *box, mfq_xyz a)
{
    for (int k = 0; k < dim; k++)
        a.x[k] = 2 * (a.x[k] - box->lower.x[k]) / bounds_extent(box, k) - 1;
    return a;
}

static inline mfq_xyz bounds_centre(const mfq_bounds *box)
{
    return point_between(box->lower, box->upper, 0.5);
}

static inline void bounds_write_centre(const mfq_bounds *box, double *centre)
{
    for (int k = 0; k < 3; k++)
        centre[k] = (box->lower.x[k] + box->upper.x[k]) / 2;
}

/* On how many of the box's faces, or their planes, a point lies. */
static inline int bounds_faces_at(int dim, const mfq_bounds *box, mfq_xyz a)
{
    int faces = 0;
    for (int k = 0; k < dim; k++)
        faces += a.x[k] == box->lower.x[k] || a.x[k] == box->upper.x[k];
    return faces;
}

static inline bool bounds_meet(const mfq_bounds *a, const mfq_bounds *b)
{
    for (int k = 0; k < 3; k++)
        if (a->lower.x[k] > b->upper.x[k] || b->lower.x[k] > a->upper.x[k])
            return false;
    return true;
}

/* Divides a box at a share of each axis that has half of the greatest need, or more. Returns the
 * number of parts, which is at most 8. */
static inline int bounds_split_by(const mfq_bounds *box, mfq_xyz need, double share,
                                  mfq_bounds *parts)
{
    int count = 1;
    parts[0] = *box;
    for (int k = 0; k < 3; k++) {
        if (2 * need.x[k] < need.x[(k + 1) % 3] || 2 * need.x[k] < need.x[(k + 2) % 3])
            continue;
        for (int i = 0; i < count; i++) {
            parts[count + i] = parts[i];
            parts[i].upper.x[k] = parts[count + i].lower.x[k] =
                box->lower.x[k] + share * bounds_extent(box, k);
        }
        count *= 2;
    }
    return count;
}

/* Along each long axis. */
static inline int bounds_split(const mfq_bounds *box, double share, mfq_bounds *parts)
{
    return bounds_split_by(box, point_minus(box->upper, box->lower), share, parts);
}

static inline double bounds_distance2(const mfq_bounds *box, mfq_xyz a)
{
    double sum = 0;
    for (int k = 0; k < 3; k++) {
        const double below = box->lower.x[k] - a.x[k], above = a.x[k] - box->upper.x[k];
        const double beyond = below > above ? below : above;
        sum += beyond > 0 ? beyond * beyond : 0;
    }
    return sum;
}

#endif
