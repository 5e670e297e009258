#include "local/stencil.h"

#include "base/dense.h"
#include "local/tuning.h"

static const double flattest = 1e-8; /* the spread that rounding hides, as a share of the widest */

void mfq_members_place(int room, double *memory, mfq_members *members)
{
    double **rows[] = {members->at.u,   members->at.u + 1, members->at.u + 2,
                       &members->guess, &members->size,    &members->freedom};
    for (size_t i = 0; i < sizeof rows / sizeof *rows; i++, memory += mfq_padded(room))
        *rows[i] = memory;
    members->place = (int *)memory;
}

void mfq_list_members(const mfq_neighbourhood *v, const double *size, mfq_members *members)
{
    const mfq_xyz *x = v->graph->complex->x;
    int count = 0;
    for (int i = 0; i < v->count; i++) {
        members->place[count] = i;
        count += (i < members->guessed) | (v->near[i].distance < v->reach);
    }
    members->at.count = count;
    members->first = x[count > 0 ? v->near->node : 0];
    double all = 0, measure = 0;
    for (int i = 0; i < count; i++) {
        const mfq_neighbour *n = v->near + members->place[i];
        const double way = n->distance < v->reach ? n->distance / v->reach : 1;
        const double fade = mfq_power(1 - way * way, 2), own = size[n->node] * n->min_step;
        for (int k = 0; k < 3; k++)
            members->at.u[k][i] = x[n->node].x[k] - members->first.x[k];
        members->guess[i] = n->guess;
        members->size[i] = size[n->node];
        members->freedom[i] = fade * own;
        all += members->freedom[i] * members->freedom[i];
        measure += fade * fade * own * n->min_step;
    }
    const double unit = all > 0 ? sqrt(measure / all) : 0;
    for (int i = 0; i < count; i++)
        members->freedom[i] = mfq_power(unit * members->freedom[i], 2);
    for (int i = count; i < mfq_padded(count); i++) {
        members->at.u[0][i] = members->at.u[1][i] = members->at.u[2][i] = 0;
        members->guess[i] = members->freedom[i] = 0;
    }
}

MFQ_ON_LANES mfq_lane_xyz offsets_from(const mfq_members *members, int i, mfq_xyz origin)
{
    mfq_lane_xyz offset;
    for (int k = 0; k < 3; k++)
        offset.x[k] = *(const mfq_lanes *)(members->at.u[k] + i) - origin.x[k];
    return offset;
}

/* Returns the sum of the freedoms. What lies along the normal is left out. */
MFQ_KERNEL static double find_spread(const mfq_members *members, mfq_xyz normal, mfq_xyz *mean,
                                     double *covariance)
{
    mfq_lanes all = {0}, first[3] = {0}, second[3][3] = {0};
    for (int i = 0; i < members->at.count; i += MFQ_LANES) {
        const mfq_lanes freedom = *(const mfq_lanes *)(members->freedom + i);
        all += freedom;
        for (int k = 0; k < 3; k++)
            first[k] += freedom * *(const mfq_lanes *)(members->at.u[k] + i);
    }
    const double sum = mfq_lanes_sum(all), inverse = sum > 0 ? 1 / sum : 0;
    mfq_lane_xyz across;
    for (int k = 0; k < 3; k++) {
        mean->x[k] = inverse * mfq_lanes_sum(first[k]);
        across.x[k] = mfq_lanes_of(normal.x[k]);
    }
    for (int i = 0; i < members->at.count; i += MFQ_LANES) {
        const mfq_lanes share = inverse * *(const mfq_lanes *)(members->freedom + i);
        mfq_lane_xyz u = offsets_from(members, i, *mean);
        const mfq_lanes height = mfq_lanes_dot(u, across);
        for (int k = 0; k < 3; k++) {
            u.x[k] -= height * across.x[k];
            for (int l = 0; l <= k; l++)
                second[k][l] += share * u.x[k] * u.x[l];
        }
    }
    for (int k = 0; k < 3; k++)
        for (int l = 0; l <= k; l++)
            covariance[3 * k + l] = covariance[3 * l + k] = mfq_lanes_sum(second[k][l]);
    return sum;
}

bool mfq_choose_frame(int dim, mfq_xyz normal, mfq_members *members)
{
    const mfq_xyz forward = {{0.84, 0.31, 0.44}}; /* so that neighbours' axes point alike */
    mfq_xyz mean;
    double covariance[9], axes[9], variance[3];
    if (!(find_spread(members, normal, &mean, covariance) > 0))
        return false;
    mfq_eigenvectors(3, covariance, axes, variance);
    members->frame.origin = point_step(members->first, 1, mean);
    const double widest = *variance > 0 ? sqrt(*variance) : 1;
    for (int k = 0; k < 3; k++) {
        const mfq_xyz axis = point_from(3, axes + 3 * k);
        const double spread = k < dim ? fmax(sqrt(fabs(variance[k])), flattest * widest) : widest;
        members->frame.axis[k] =
            point_times(copysign(0.5, point_dot(axis, forward)) / spread, axis);
    }
    return true;
}

MFQ_KERNEL static void move_into_frame(mfq_members *members)
{
    const mfq_xyz origin = point_minus(members->frame.origin, members->first);
    for (int i = 0; i < members->at.count; i += MFQ_LANES) {
        const mfq_lane_xyz u = mfq_in_frame(&members->frame, offsets_from(members, i, origin));
        for (int k = 0; k < 3; k++)
            *(mfq_lanes *)(members->at.u[k] + i) = u.x[k];
    }
    for (int i = members->at.count; i % MFQ_LANES; i++)
        members->at.u[0][i] = members->at.u[1][i] = members->at.u[2][i] = 0;
}

void mfq_move_into_frame(mfq_members *members)
{
    move_into_frame(members);
}
