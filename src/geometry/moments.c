#include "geometry/moments.h"

#include <string.h>

void mfq_moments_start(const mfq_monomials *list, mfq_frame frame, int corners, mfq_moments *sum)
{
    sum->list = list;
    sum->frame = frame;
    sum->corners = corners;
    sum->groups = sum->simplices = 0;
    sum->measure = mfq_lanes_of(0);
    memset(sum->corner, 0, sizeof sum->corner);
    memset(sum->of_simplices, 0, (size_t)list->count * sizeof *sum->of_simplices);
    memset(sum->of_points, 0, (size_t)list->count * sizeof *sum->of_points);
}

MFQ_KERNEL static void move_points_into_frame(mfq_moments *sum)
{
    mfq_lanes(*point)[MFQ_WAITING_GROUPS] = sum->point;
    for (int g = 0; g < sum->groups; g++) {
        const mfq_lane_xyz u =
            mfq_in_frame(&sum->frame, (mfq_lane_xyz){{point[0][g], point[1][g], point[2][g]}});
        for (int k = 0; k < 3; k++)
            point[k][g] = u.x[k];
    }
    for (; sum->groups * MFQ_LANES % MFQ_STRIP; sum->groups++)
        for (int k = 0; k < 4; k++)
            point[k][sum->groups] = mfq_lanes_of(0);
}

void mfq_sum_waiting_points(mfq_moments *sum)
{
    const mfq_monomials *list = sum->list;
    move_points_into_frame(sum);
    const mfq_points at = {
        sum->groups * MFQ_LANES,
        {(double *)sum->point[0], (double *)sum->point[1], (double *)sum->point[2]}};
    mfq_sum_moments(list, list->degree, at, (double *)sum->point[3], sum->room, sum->table);
    for (int m = 0; m < list->count; m++)
        sum->of_points[m] += sum->table[list->code[m]];
    sum->groups = 0;
}

/* Up to known factors, a simplex's moments are the coefficients of the power series in t of the
 * product of 1 / (1 - u . t) over its corners u. Each factor is a short recurrence. */
MFQ_ON_LANES void sum_series(int dim, int corners, mfq_moments *sum)
{
    const mfq_monomials *list = sum->list;
    mfq_lanes(*series)[4] = (mfq_lanes(*)[4])sum->room + 1; /* with zeros at -1 */
    mfq_lane_xyz u[4];
    for (int c = 0; c < corners; c++) {
        u[c] = mfq_in_frame(&sum->frame, sum->corner[c]);
        series[-1][c] = mfq_lanes_of(0);
        series[0][c] = sum->measure;
    }
    sum->of_simplices[0] += sum->measure;
    for (int m = 1, count = list->count; m < count; m++) {
        const int lower[3] = {list->lower[m][0], list->lower[m][1], list->lower[m][2]};
        mfq_lanes term = mfq_lanes_of(0);
        for (int c = 0; c < corners; c++) {
            for (int k = 0; k < dim; k++)
                term += u[c].x[k] * series[lower[k]][c];
            series[m][c] = term;
        }
        sum->of_simplices[m] += term;
    }
}

MFQ_KERNEL static void sum_simplices(mfq_moments *sum)
{
    if (sum->corners == 4)
        sum_series(3, 4, sum);
    else if (sum->list->dim == 2)
        sum_series(2, 3, sum); /* a third corner at the origin adds nothing to a segment */
    else
        sum_series(3, 3, sum);
    sum->measure = mfq_lanes_of(0);
}

void mfq_sum_waiting_simplices(mfq_moments *sum)
{
    sum_simplices(sum);
    sum->simplices = 0;
}

void mfq_moments_finish(mfq_moments *sum, double *moments)
{
    const mfq_monomials *list = sum->list;
    if (sum->groups > 0)
        mfq_sum_waiting_points(sum);
    if (sum->simplices > 0)
        mfq_sum_waiting_simplices(sum);
    double terms[MFQ_MOST_DEGREE + 1] = {1}; /* of a degree, with a variable for each corner */
    for (int degree = 0; degree < list->degree; degree++)
        terms[degree + 1] = terms[degree] * (degree + sum->corners) / (degree + 1);
    for (int m = 0; m < list->count; m++)
        moments[m] = sum->of_points[m] + mfq_lanes_sum(sum->of_simplices[m]) /
                                             (terms[mfq_degree_of(list, m)] * list->norm2[m]);
}
