/* Uniform B-splines in one variable. */
#ifndef MFQ_SCHEME_BSP_BSPLINE_H
#define MFQ_SCHEME_BSP_BSPLINE_H

#include "base/lanes.h"

/* Raises the degree of the `count` splines that live on [0, 1], by the Cox-de Boor recurrence. */
MFQ_ON_LANES void mfq_bspline_raise(int count, mfq_lanes t, mfq_lanes *spline)
{
    const double inverse = 1.0 / count;
    mfq_lanes carried = {0};
    for (int i = 0; i < count; i++) {
        const mfq_lanes share = inverse * spline[i];
        spline[i] = carried + ((double)(i + 1) - t) * share;
        carried = (t + (double)(count - 1 - i)) * share;
    }
    spline[count] = carried;
}

/* The derivatives of count + 1 splines, from the `count` splines of one degree less. */
static inline void mfq_bspline_derive(int count, const mfq_lanes *lower, mfq_lanes *derivative)
{
    mfq_lanes left = {0};
    for (int i = 0; i < count; i++) {
        const mfq_lanes right = lower[i];
        derivative[i] = left - right;
        left = right;
    }
    derivative[count] = left;
}

/* The `order` splines with integer knots that live on [0, 1], from left to right, and their first
 * and second derivatives, at t. The order is at least 2. */
MFQ_ON_LANES void mfq_bspline(int order, mfq_lanes t, mfq_lanes *value, mfq_lanes *first,
                              mfq_lanes *second)
{
    value[0] = mfq_lanes_of(1);
    second[0] = mfq_lanes_of(0);
    for (int count = 1; count < order; count++) {
        if (count == order - 2)
            mfq_bspline_derive(count, value, second);
        if (count == order - 1) {
            mfq_bspline_derive(count, value, first);
            mfq_bspline_derive(count, second, second);
        }
        mfq_bspline_raise(count, t, value);
    }
}

#endif
