/* A curve or a surface, fitted by least squares in a frame (u, v, w) with w near its normal:
 *
 *     w = p(u, v)                          one sheet, or
 *     w = p(u, v) + w q(u, v) + c w^2      two, with q(0, 0) = 0 and half the degree of p.
 *
 * The second is a product of two heights, and of degree 2 it is any quadric. A term that the points
 * cannot tell from the earlier ones is left out, so few rows of them have a lower degree across. */
#ifndef MFQ_GEOMETRY_HEIGHT_FIT_H
#define MFQ_GEOMETRY_HEIGHT_FIT_H

#include "base/space.h"

enum { MFQ_MOST_HEIGHT_DEGREE = 8, MFQ_MOST_HEIGHT_TERMS = 45, MFQ_MOST_FITTED = 192 };

typedef struct mfq_height_form {
    int degree;
    int degree_across; /* in v */
    bool has_two_sheets;
} mfq_height_form;

typedef struct mfq_height_fit {
    mfq_frame frame;
    int dim, degree, terms;
    uint8_t power[MFQ_MOST_HEIGHT_TERMS][3]; /* of u, v and w; the first terms are 1, u and v */
    double coefficient[MFQ_MOST_HEIGHT_TERMS];

    int freedom;           /* the points that are left to check it */
    double residual;       /* their root mean square height */
    double slope_error[2]; /* at the origin, along u and v; infinite if the points do not fix it */
    bool is_ambiguous;     /* a term that was left out could stand for 1, u or v */
} mfq_height_fit;

/* A unit normal, with its estimated error in radians. That is infinite if no fit was determined. */
typedef struct mfq_fitted {
    mfq_xyz normal;
    double error;
} mfq_fitted;

/* With w along the normal, and all three in units of a length. */
mfq_frame mfq_scaled_frame(mfq_surfel surfel, double unit);

static inline mfq_xyz mfq_along_axes(const mfq_frame *frame, mfq_xyz a)
{
    const mfq_xyz *axis = frame->axis;
    return (mfq_xyz){{point_dot(a, axis[0]), point_dot(a, axis[1]), point_dot(a, axis[2])}};
}

/* Sets the frame, the dimension and the terms. */
void mfq_start_height_fit(int dim, mfq_height_form form, mfq_frame frame, mfq_height_fit *fit);

/* To at most MFQ_MOST_FITTED points, whose u and v should be about 1 in the mean. */
void mfq_fit_height(int count, const mfq_xyz *points, mfq_height_fit *fit);

/* One sheet, to points and their normals, in a frame of equal axes. The coefficients are all that
 * is set, and those of the degree n are drawn toward zero with the weight damping[n]. `room` is for
 * 3 count + terms rows, padded, in terms + 1 columns. False if a term is not determined. */
bool mfq_fit_height_to_surfels(int count, const mfq_surfel *surfels, const double *damping,
                               double *room, mfq_height_fit *fit);

/* About the distance of x over the fit, and the fit's normal beneath it. */
double mfq_height_over_fit(const mfq_height_fit *fit, mfq_xyz x, mfq_xyz *normal);

#endif
