#include "local/cluster_rule.h"

#include "base/random.h"
#include "local/guess.h"
#include "local/stencil.h"
#include "local/transfer.h"
#include "local/tuning.h"

#include <string.h>

enum { MOST_TIGHTENINGS = 8 };

struct mfq_cluster_room {
    const mfq_cluster_plan *plan;
    mfq_neighbourhood neighbourhood;
    mfq_members members;
    double *change, *noise; /* of each member */
    mfq_moments moments;
    double missing[MFQ_MOST_MONOMIALS]; /* the elements' moments less those of the guess */
    double measure;                     /* what the guess gives in all */
    mfq_demand demand;
    mfq_transfer transfer;
    double freedom;  /* in all */
    double least_xi; /* as a share of a node's weight */
    double doubles[];
};

static int64_t doubles_in_room(const mfq_cluster_plan *plan)
{
    return (MFQ_MEMBER_WORDS + 2) * (int64_t)mfq_padded(plan->room) +
           mfq_transfer_room(&plan->list);
}

size_t mfq_cluster_room_bytes(const mfq_cluster_plan *plan)
{
    return sizeof(mfq_cluster_room) + (size_t)doubles_in_room(plan) * sizeof(double) +
           mfq_neighbourhood_bytes(plan->lines->graph, plan->room);
}

mfq_cluster_room *mfq_cluster_room_in(const mfq_cluster_plan *plan, void *memory)
{
    mfq_cluster_room *r = memory;
    const int64_t padded = mfq_padded(plan->room);
    r->plan = plan;
    r->change = r->doubles;
    r->noise = r->change + padded;
    mfq_members_place(plan->room, r->noise + padded, &r->members);
    mfq_transfer_place(&plan->list, r->noise + (1 + MFQ_MEMBER_WORDS) * padded, &r->transfer);
    r->neighbourhood =
        mfq_neighbourhood_in(plan->lines->graph, plan->room, r->doubles + doubles_in_room(plan));
    return r;
}

static void add_lifts(mfq_cluster_room *r, int64_t cluster, int64_t count, const int32_t *elements)
{
    const mfq_cluster_plan *plan = r->plan;
    const mfq_complex *complex = plan->sums->complex;
    for (const int32_t *element = elements; element < elements + count; element++)
        for (int64_t i = complex->first[*element]; i < complex->first[*element + 1]; i++) {
            const int32_t node = complex->node[i];
            if (plan->lift[node] == 0 || plan->home[node] != cluster)
                continue;
            mfq_neighbour *n = mfq_neighbour_at(&r->neighbourhood, node);
            n->guess = plan->lift[node];
            n->distance = 0;
        }
}

static void pass_to_substitutes(const int32_t *substitute, mfq_neighbourhood *v)
{
    for (mfq_neighbour *n = v->near, *end = n + v->count; n < end; n++) {
        n->doubt = 0;
        if (substitute[n->node] == n->node)
            continue;
        mfq_neighbour *other = mfq_neighbour_at(v, substitute[n->node]);
        other->guess += n->guess;
        other->distance = fminf(other->distance, n->distance);
        n->guess = 0;
    }
}

static void find_missing(mfq_cluster_room *r, int64_t count, const int32_t *elements)
{
    const mfq_cluster_plan *plan = r->plan;
    const mfq_monomials *list = &plan->list;
    const mfq_members *members = &r->members;
    mfq_moments_start(list, members->frame, plan->sums->complex->dim + 1, &r->moments);
    if (!plan->lift)
        mfq_add_element_moments(plan->sums, count, elements, &r->moments);
    mfq_moments_finish(&r->moments, r->missing);
    mfq_points at = members->at;
    at.count = members->guessed;
    mfq_sum_moments(list, list->degree, at, members->guess, r->transfer.sums, r->transfer.table);
    for (int m = 0; m < list->count; m++)
        r->missing[m] -= r->transfer.table[list->code[m]];
    r->measure = fabs(*r->transfer.table);
}

/* Returns the greatest change of a weight, as a share of its size. */
static double transfer(mfq_cluster_room *r, double dearest)
{
    const mfq_members *members = &r->members;
    const size_t bytes = (size_t)r->plan->list.count * sizeof *r->missing;
    r->demand.most = dearest;
    memcpy(r->demand.unmet, r->missing, bytes);
    r->freedom = mfq_transfer_factorise(members->at, members->freedom, r->plan->degree, &r->demand,
                                        &r->transfer);
    double xi[MFQ_MOST_MONOMIALS], most = 0;
    memcpy(xi, r->demand.xi, bytes);
    memset(r->change, 0, (size_t)mfq_padded(members->at.count) * sizeof *r->change);
    mfq_add_change(&r->transfer, xi, r->change);
    for (int i = 0; i < members->at.count; i++)
        if (fabs(r->change[i]) > most * members->size[i])
            most = fabs(r->change[i]) / members->size[i];
    return most;
}

/* Only the monomials along a curve or a surface count. */
static int degree_met(const mfq_cluster_room *r)
{
    const mfq_monomials *list = &r->plan->list;
    const int dim = r->plan->sums->complex->dim;
    for (int degree = 0; degree <= r->plan->degree; degree++)
        for (int m = list->first[degree]; m < list->first[degree + 1]; m++)
            if (fabs(r->demand.unmet[m]) > negligible_moment * r->measure &&
                (dim > 1 || !list->power[m][1]) && (dim > 2 || !list->power[m][2]))
                return degree - 1;
    return r->plan->degree;
}

static double dearest_met(const mfq_cluster_room *r)
{
    double most = 0;
    for (int j = 1; j < r->transfer.rank; j++)
        most = fmax(most, fabs(r->demand.xi[j]));
    return most / sqrt(r->freedom);
}

/* First the stencil is widened, for as long as that helps. Then the dearest moments are given up,
 * until no weight changes by more than its size. */
static void find_change(mfq_cluster_room *r, double wanted, double reach)
{
    const mfq_cluster_plan *plan = r->plan;
    const double bound = plan->substitute ? most_open_change : most_change;
    double change = transfer(r, dearest_moment * bound);
    for (int tries = 1, rank = 0; tries < stencil_tries; tries++) {
        const bool lacks_moments = degree_met(r) < plan->degree && r->transfer.rank > rank;
        if (!(change > bound || lacks_moments) ||
            !mfq_neighbourhood_grow(&r->neighbourhood, wanted *= stencil_widening, ++reach))
            break;
        rank = r->transfer.rank;
        mfq_list_members(&r->neighbourhood, plan->size, &r->members);
        mfq_move_into_frame(&r->members);
        change = transfer(r, dearest_moment * bound);
    }
    for (int tries = 1; tries <= MOST_TIGHTENINGS && change > bound; tries++)
        change = transfer(r, tries < MOST_TIGHTENINGS ? 0.7 * dearest_met(r) : 0);
}

/* The pivot from which the integrand's share of an unseen monomial can be guessed. */
static int pivot_below(const mfq_transfer *t, int monomial)
{
    const mfq_monomials *list = t->list;
    for (;;) {
        const int16_t *lower = list->lower[monomial];
        for (int j = t->rank - 1; j >= 0; j--)
            if (t->pivot[j] == lower[0] || t->pivot[j] == lower[1] || t->pivot[j] == lower[2])
                return j;
        const uint8_t *power = list->power[monomial];
        const int axis = power[1] >= power[0];
        monomial = lower[power[2] >= power[axis] ? 2 : axis];
    }
}

/* Adds a change that stands for the unmet moments. */
static void add_unmet(const mfq_cluster_room *r, double *xi)
{
    const mfq_transfer *t = &r->transfer;
    for (int m = 1; m < t->list->first[t->degree + 1]; m++) {
        const double unmet = fabs(r->demand.unmet[m]);
        if (!(unmet > negligible_moment * r->measure))
            continue;
        const int j = pivot_below(t, m);
        xi[j] = fmin(xi[j] + unmet_share * unmet / mfq_transfer_diagonal(t, j),
                     most_change * sqrt(r->freedom));
    }
}

/* Random signs of the given size and the last term of each line, less all moments that are met. */
static void draw_noise(mfq_cluster_room *r, int64_t cluster, double size)
{
    const mfq_members *members = &r->members;
    const mfq_transfer *t = &r->transfer;
    double xi[MFQ_MOST_MONOMIALS];
    mfq_random random = {(uint64_t)cluster};
    mfq_draw_signs(t, &random, size, r->noise);
    for (int i = 0; i < members->at.count; i++)
        r->noise[i] += r->neighbourhood.near[members->place[i]].doubt;
    mfq_undo_moments(t, r->noise, xi);
    add_unmet(r, xi);
    mfq_add_change(t, xi, r->noise);
}

/* Neighbouring clusters err alike on a smooth integrand, by a share of their highest degree. */
static void find_top_change(const mfq_cluster_room *r, double *change)
{
    const mfq_transfer *t = &r->transfer;
    double xi[MFQ_MOST_MONOMIALS];
    for (int j = 0; j < t->rank; j++)
        xi[j] = t->pivot[j] >= t->list->first[t->degree] ? top_share * r->demand.xi[j] : 0;
    mfq_add_change(t, xi, memset(change, 0, (size_t)mfq_padded(t->at.count) * sizeof *change));
}

/* Taylor's terms of a wave: those that are unmet, and the first beyond the degree. */
static double expected_error(const mfq_cluster_room *r, double xi)
{
    const mfq_monomials *list = &r->plan->list;
    double term[3][MFQ_MOST_DEGREE + 2] = {{1}, {1}, {1}};
    for (int k = 0; k < 3; k++) {
        const double phase = r->plan->wave_number / point_norm(r->members.frame.axis[k]);
        for (int n = 1; n <= r->plan->degree + 1; n++)
            term[k][n] = term[k][n - 1] * fmin(1, phase) / n;
    }
    double error = xi * sqrt(r->freedom) * term[0][mfq_max(0, r->plan->degree) + 1];
    for (int m = 0; m < list->first[r->plan->degree + 1]; m++) {
        const uint8_t *power = list->power[m];
        error +=
            fabs(r->demand.unmet[m]) * term[0][power[0]] * term[1][power[1]] * term[2][power[2]];
    }
    return error;
}

static mfq_cluster_result write_terms(mfq_cluster_room *r, int64_t cluster, mfq_cluster_term *term)
{
    const mfq_members *members = &r->members;
    const double xi = hypot(mfq_usual_xi(&r->transfer, r->demand.xi),
                            r->least_xi * sqrt(r->measure / members->at.count));
    for (int i = 0; i < members->at.count; i++) {
        const mfq_neighbour *n = r->neighbourhood.near + members->place[i];
        term[i] = (mfq_cluster_term){n->node, n->guess + r->change[i], 0, 0};
    }
    if (r->plan->has_noise && r->transfer.rank > 0) {
        draw_noise(r, cluster, noise_per_xi * xi);
        find_top_change(r, r->change);
        for (int i = 0; i < members->at.count; i++) {
            term[i].noise = r->noise[i];
            term[i].doubt = r->change[i];
        }
    }
    return (mfq_cluster_result){term, members->at.count, r->transfer.rank, degree_met(r),
                                expected_error(r, xi)};
}

static mfq_xyz mean_normal(const mfq_complex *complex, int64_t count, const int32_t *elements)
{
    mfq_xyz sum = {{0}};
    for (int64_t i = 0; i < count && complex->dim == 2 && complex->space == 3; i++) {
        const int corners = mfq_type_of(complex, elements[i])->figure->corners;
        mfq_xyz x[4] = {{{0}}};
        mfq_offsets_of(complex, corners, mfq_nodes_of(complex, elements[i]), (mfq_xyz){{0}}, x);
        sum = point_step(sum, 1, mfq_vector_area(corners, x));
    }
    return point_unit(sum);
}

mfq_cluster_result mfq_cluster_rule(mfq_cluster_room *room, int64_t cluster, mfq_cluster_term *term)
{
    const mfq_cluster_plan *plan = room->plan;
    const mfq_complex *complex = plan->sums->complex;
    const int64_t *start = plan->clusters->start + cluster, count = start[1] - start[0];
    const int32_t *elements = plan->clusters->element + *start;
    mfq_neighbourhood *v = &room->neighbourhood;
    mfq_neighbourhood_clear(v);
    if (plan->lift)
        add_lifts(room, cluster, count, elements);
    else
        mfq_add_guess(plan->sums, plan->lines, count, elements, v);
    if (plan->substitute)
        pass_to_substitutes(plan->substitute, v);
    room->members.guessed = v->count;
    room->least_xi = mfq_type_of(complex, *elements)->order > 2 ? noise_in_elements : 0;

    const double wanted = stencil_surplus * mfq_terms_of(complex->dim, plan->list.degree);
    const double reach = 1 + reach_per_degree * plan->list.degree;
    mfq_neighbourhood_grow(v, wanted, reach);
    mfq_list_members(v, plan->size, &room->members);
    if (!mfq_choose_frame(complex->dim, mean_normal(complex, count, elements), &room->members))
        return (mfq_cluster_result){term, .degree = plan->degree};
    mfq_move_into_frame(&room->members);
    find_missing(room, count, elements);
    find_change(room, wanted, reach);
    return write_terms(room, cluster, term);
}
