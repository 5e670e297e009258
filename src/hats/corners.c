/* The pass over the corners. A whole hat is its own freedom, and needs no guess. One at the
 * boundary has too few nodes, so it takes even weights, and a ball around its centroid corrects
 * them. */
#include "hats/work.h"

#include "hats/tuning.h"

/* The set of the boxes around a corner that lie in the domain, by the corner that it is of each. */
static unsigned whole_boxes(const mfq_hat_work *w, int64_t corner)
{
    const mfq_box_survey *s = w->survey;
    unsigned whole = 0;
    for (int c = 0; c < 1 << w->grid->dim; c++) {
        const int64_t box = corner - mfq_way_to_corner(w->grid, c);
        whole |= (unsigned)(s->rim_of[box] ? s->rim.items[s->rim_of[box] - 1].is_whole
                                           : mfq_is_whole(s, box))
                 << c;
    }
    return whole;
}

/* From 0 to 1, the integral of (1 - u) u^n is 1 / ((n + 1) (n + 2)). */
static void find_moments(const mfq_hat_work *w, unsigned whole, int count, double *moments)
{
    int boxes[8] = {0}; /* by the set of the axes along which a monomial is odd */
    for (unsigned odd = 0; odd < 8; odd++)
        for (unsigned c = 0; c < 8; c++)
            boxes[odd] += (int)(whole >> c & 1) * (__builtin_parity(c & odd) ? -1 : 1);
    for (int m = 0; m < count; m++) {
        const uint8_t *n = w->solid.power[m];
        const int divisor = (n[0] + 1) * (n[0] + 2) * (n[1] + 1) * (n[1] + 2) *
                            (w->grid->dim > 2 ? (n[2] + 1) * (n[2] + 2) : 1);
        moments[m] = (double)boxes[(n[0] & 1) | (n[1] & 1) << 1 | (n[2] & 1) << 2] / divisor;
    }
}

static bool transfer(const mfq_hat_work *w, int64_t corner, double most, mfq_hat_room *r)
{
    mfq_box_stencil *s = &r->near;
    r->demand.most = INFINITY;
    if (s->count == 0)
        return false;
    const double freedom =
        mfq_transfer_factorise(mfq_points_of(s), s->freedom, w->degree, &r->demand, &r->on_solid);
    if (r->on_solid.rank < w->solid.first[w->degree + 1])
        return false;
    w->note[corner].change = (float)(mfq_norm(r->on_solid.rank - 1, r->demand.xi + 1) *
                                     w->survey->density / sqrt(freedom));
    if (w->note[corner].change > most)
        return false;
    w->note[corner].excess += w->note[corner].area > 0 ? 0 : (float)(freedom - w->survey->density);
    mfq_apply_transfer(&r->on_solid, &r->demand, (uint64_t)corner, s, &w->w);
    return true;
}

static double take_shares(const mfq_hat_work *w, mfq_box_stencil *s)
{
    double sum = 0;
    for (int i = 0; i < s->count; i++)
        sum += s->freedom[i] *= w->share[s->node[i]];
    return sum;
}

static bool weigh_at_boundary(const mfq_hat_work *w, int64_t corner, mfq_hat_room *r)
{
    const mfq_monomials *list = &w->solid;
    const int count = list->first[w->degree + 1];
    const mfq_transfer *t = &r->on_solid;
    mfq_box_stencil *s = &r->near;
    double moments[MFQ_MOST_MONOMIALS], *unmet = r->demand.unmet;
    const double mass = *unmet, density = w->survey->density;
    mfq_xyz centroid = {{0}};
    for (int k = 0; k < w->grid->dim; k++)
        centroid.x[k] = fmax(-1, fmin(1, unmet[1 + k] / mass));
    const double nodes = take_shares(w, s),
                 each = mass < 1.5 * nodes / density ? mass / nodes : 1.5 / density;
    w->note[corner].excess = (float)(nodes - mass * density);
    mfq_sum_moments(list, w->degree, mfq_points_of(s), s->freedom, t->sums, t->table);
    for (int i = 0; i < s->count; i++)
        w->w.x[s->node[i]] += each * s->freedom[i];
    for (int m = 0; m < count; m++)
        moments[m] = unmet[m] - each * t->table[list->code[m]];
    for (int k = 0; k < w->grid->dim; k++)
        mfq_shift_moments(list, w->degree, k, 1, centroid.x + k, moments);
    for (int trial = 0; ball_radius * mfq_power(ball_growth, trial) < widest_ball_of_hats;
         trial++) {
        const double radius = ball_radius * mfq_power(ball_growth, trial);
        mfq_gather_ball(w->grid, &w->grid->y,
                        point_step(centroid, 1, mfq_lower_corner(w->grid, corner)), radius, s);
        take_shares(w, s);
        for (int m = 0; m < count; m++)
            unmet[m] = moments[m];
        const bool is_last = radius * ball_growth > widest_ball_of_hats;
        if (s->count > (is_last ? 1 : ball_surplus) * count &&
            transfer(w, corner, is_last ? INFINITY : ball_change, r))
            return true;
    }
    return false;
}

bool mfq_work_on_corner(const mfq_hat_work *w, int64_t corner, mfq_hat_room *r)
{
    const unsigned whole = whole_boxes(w, corner);
    const bool is_cut = w->note[corner].area > 0,
               is_whole = whole == (1U << (1 << w->grid->dim)) - 1;
    if ((!whole && !is_cut) || !mfq_is_own(w->grid, corner))
        return true;
    const int count = w->solid.first[w->degree + 1];
    find_moments(w, whole, count, r->demand.unmet);
    mfq_gather_hat(w->grid, corner, &r->near);
    if (is_whole)
        return transfer(w, corner, INFINITY, r);
    w->note[corner].area += FLT_MIN;
    for (int m = 0; m < count && w->survey->corner_of[corner]; m++)
        r->demand.unmet[m] += w->moments[(int64_t)(w->survey->corner_of[corner] - 1) * count + m];
    return !(*r->demand.unmet > rounding) || weigh_at_boundary(w, corner, r);
}
