#include "hats/stencil.h"

#include "hats/tuning.h"

#include <string.h>

void mfq_pad_stencil(mfq_box_stencil *s)
{
    for (int i = s->count; i < mfq_padded(s->count); i++)
        s->u[0][i] = s->u[1][i] = s->u[2][i] = s->freedom[i] = 0;
}

MFQ_KERNEL static void gather_hat(const mfq_box_grid *grid, int64_t corner,
                                  mfq_box_stencil *restrict s)
{
    const mfq_bins *bins = &grid->y;
    const mfq_xyz centre = mfq_lower_corner(grid, corner);
    s->count = 0;
    for (int row = 1; row < 1 << grid->dim; row += 2) {
        const int32_t *start = bins->start + corner - mfq_way_to_corner(grid, row);
        const int first = *start, count = start[2] - first, at = s->count;
        s->count += count;
        if (s->count > MFQ_STENCIL_ROOM) {
            s->count = 0;
            return;
        }
        const double *x = bins->x[0] + first, *y = bins->x[1] + first, *z = bins->x[2] + first;
#pragma omp simd
        for (int i = 0; i < count; i++) {
            s->node[at + i] = first + i;
            s->freedom[at + i] = (1 - fabs(s->u[0][at + i] = x[i] - centre.x[0])) *
                                 (1 - fabs(s->u[1][at + i] = y[i] - centre.x[1])) *
                                 (1 - fabs(s->u[2][at + i] = z[i] - centre.x[2]));
        }
    }
}

void mfq_gather_hat(const mfq_box_grid *grid, int64_t corner, mfq_box_stencil *stencil)
{
    gather_hat(grid, corner, stencil);
    mfq_pad_stencil(stencil);
}

/* From a coordinate to the boxes with a number. */
static double gap_to(double x, int box)
{
    return x < box ? box - x : x > box + 1 ? x - box - 1 : 0;
}

MFQ_KERNEL static void gather_ball(const mfq_box_grid *grid, const mfq_bins *bins, mfq_xyz c,
                                   double radius, mfq_box_stencil *restrict s)
{
    const double height = grid->dim > 2 ? radius : 0, inverse = 1 / (radius * radius);
    int count = s->count = 0;
    for (int k = (int)(c.x[2] - height); k <= (int)(c.x[2] + height); k++)
        for (int j = (int)(c.x[1] - radius); j <= (int)(c.x[1] + radius); j++) {
            const double rest =
                radius * radius - mfq_power(gap_to(c.x[1], j), 2) - mfq_power(gap_to(c.x[2], k), 2);
            if (rest <= 0)
                continue;
            const int32_t *start = bins->start + j * grid->stride[1] + k * grid->stride[2];
            const int first = start[(int)(c.x[0] - sqrt(rest))],
                      n = start[(int)(c.x[0] + sqrt(rest)) + 1] - first;
            if (count + n > MFQ_STENCIL_ROOM)
                return;
            const double *x = bins->x[0] + first, *y = bins->x[1] + first, *z = bins->x[2] + first;
#pragma omp simd
            for (int i = 0; i < n; i++)
                s->change[i] = mfq_power(x[i] - c.x[0], 2) + mfq_power(y[i] - c.x[1], 2) +
                               mfq_power(z[i] - c.x[2], 2);
            for (int i = 0; i < n; i++) {
                s->node[count] = first + i;
                count += s->change[i] < radius * radius;
            }
        }
    for (int i = 0; i < count; i++) {
        const mfq_xyz u = point_minus(mfq_binned(bins, s->node[i]), c);
        s->u[0][i] = u.x[0], s->u[1][i] = u.x[1], s->u[2][i] = u.x[2];
        s->freedom[i] = mfq_power(1 - inverse * point_dot(u, u), 2);
    }
    s->count = count;
}

void mfq_gather_ball(const mfq_box_grid *grid, const mfq_bins *bins, mfq_xyz centre, double radius,
                     mfq_box_stencil *stencil)
{
    gather_ball(grid, bins, centre, radius, stencil);
    mfq_pad_stencil(stencil);
}

static void add_scaled(const mfq_box_stencil *s, double factor, double *x)
{
    for (int i = 0; i < s->count; i++)
        x[s->node[i]] += factor * s->change[i];
}

void mfq_apply_transfer(const mfq_transfer *t, mfq_demand *demand, uint64_t seed,
                        mfq_box_stencil *s, const mfq_binned_rule *rule)
{
    const int padded = mfq_padded(s->count);
    const double size = noise_of_hats * mfq_usual_xi(t, demand->xi);
    memset(s->change, 0, (size_t)padded * sizeof *s->change);
    mfq_add_change(t, demand->xi, s->change);
    add_scaled(s, 1, rule->x);
    if (rule->companions == 0)
        return;
    mfq_random random = {seed};
    mfq_draw_signs(t, &random, 1, s->change);
    mfq_undo_moments(t, s->change, demand->xi);
    mfq_add_change(t, demand->xi, s->change);
    uint64_t bits = mfq_random_bits(&random);
    for (int r = 1; r <= rule->companions; r++, bits >>= 1)
        add_scaled(s, bits & 1 ? size : -size, rule->x + r * rule->count);
}

void mfq_add_waiting(const mfq_transfer *t, int degree, mfq_box_stencil *s, int count,
                     const int *code, double *moments)
{
    mfq_pad_stencil(s);
    mfq_sum_moments(t->list, degree, mfq_points_of(s), s->freedom, t->sums, t->table);
    for (int m = 0; m < count; m++)
        moments[m] += t->table[code[m]];
    s->count = 0;
}
