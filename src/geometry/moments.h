/* The moments of a measure that is given piece by piece, as weighted points and as simplices. */
#ifndef MFQ_GEOMETRY_MOMENTS_H
#define MFQ_GEOMETRY_MOMENTS_H

#include "geometry/element.h"
#include "geometry/monomials.h"

MFQ_ON_LANES mfq_lane_xyz mfq_in_frame(const mfq_frame *frame, mfq_lane_xyz offset)
{
    mfq_lane_xyz u;
    for (int k = 0; k < 3; k++) {
        const double *axis = frame->axis[k].x;
        u.x[k] = axis[0] * offset.x[0] + axis[1] * offset.x[1] + axis[2] * offset.x[2];
    }
    return u;
}

enum { MFQ_WAITING_GROUPS = 64, MFQ_MOST_CODES = 23 * 23 * 23 };

/* Pieces wait until they fill the vector kernels. They are given by offsets from the origin. */
typedef struct mfq_moments {
    const mfq_monomials *list;
    mfq_frame frame;
    int groups, simplices, corners;
    mfq_lanes point[4][MFQ_WAITING_GROUPS]; /* three coordinates, and the weight */
    mfq_lane_xyz corner[4];
    mfq_lanes measure;
    mfq_lanes of_simplices[MFQ_MOST_MONOMIALS], room[4 * (MFQ_MOST_MONOMIALS + 1)];
    double of_points[MFQ_MOST_MONOMIALS], table[MFQ_MOST_CODES];
} mfq_moments;

/* All simplices of one sum have the same number of corners. */
void mfq_moments_start(const mfq_monomials *list, mfq_frame frame, int corners, mfq_moments *sum);

void mfq_sum_waiting_points(mfq_moments *sum);
void mfq_sum_waiting_simplices(mfq_moments *sum);

MFQ_ON_LANES void mfq_add_points(mfq_moments *sum, mfq_lane_xyz offset, mfq_lanes weight)
{
    for (int k = 0; k < 3; k++)
        sum->point[k][sum->groups] = offset.x[k];
    sum->point[3][sum->groups] = weight;
    if (++sum->groups == MFQ_WAITING_GROUPS)
        mfq_sum_waiting_points(sum);
}

static inline void mfq_add_simplex(mfq_moments *sum, const mfq_xyz *offset, double measure)
{
    for (int c = 0; c < sum->corners; c++)
        for (int k = 0; k < 3; k++)
            sum->corner[c].x[k][sum->simplices] = offset[c].x[k];
    sum->measure[sum->simplices] = measure;
    if (++sum->simplices == MFQ_LANES)
        mfq_sum_waiting_simplices(sum);
}

/* Writes the moments, in the order of the list. */
void mfq_moments_finish(mfq_moments *sum, double *moments);

#endif
