#include "formula/extent.h"

#include "base/fail.h"
#include "base/memory.h"
#include "formula/tuning.h"

typedef struct search {
    const mfq_domain *domain;
    MFQ_LIST(mfq_bounds) queue;
    mfq_bounds inner; /* around the points that are inside */
    mfq_extent *extent;
} search;

/* Halves the octaves of a range that has many. The shares are not round, as users' numbers are. */
static double middle_of(double low, double high)
{
    if (low < 0)
        return high > 0 ? 0 : -middle_of(-high, -low);
    if (high <= 4 * low)
        return low + 0.497 * (high - low);
    return low > 0 ? sqrt(low) * sqrt(high) : fmin(sqrt(high), 0.247 * high);
}

static void note_inside(search *s, mfq_xyz x)
{
    bounds_include(&s->inner, x);
    s->extent->has_point = true;
    s->extent->point = x;
}

static mfq_bounds with_slack(mfq_bounds box, double share)
{
    const mfq_xyz slack = point_times(share, point_minus(box.upper, box.lower));
    return (mfq_bounds){point_minus(box.lower, slack), point_step(box.upper, 1, slack)};
}

static bool lies_near(const search *s, const mfq_bounds *box, double share)
{
    const mfq_bounds near = with_slack(s->inner, share);
    return s->extent->has_point && bounds_distance2(&near, box->lower) == 0 &&
           bounds_distance2(&near, box->upper) == 0;
}

static void include(mfq_bounds *all, const mfq_bounds *box)
{
    bounds_include(all, box->lower);
    bounds_include(all, box->upper);
}

/* Along an axis that settles a half, or else along the widest beside what is known. */
static bool divide(search *s, const mfq_bounds *box, mfq_xyz middle)
{
    mfq_bounds best[2];
    int side_of[2] = {1, 1};
    double most = 0;
    const bool has_size = s->extent->has_point && bounds_volume(s->domain->dim, &s->inner) > 0;
    for (int k = 0; k < s->domain->dim; k++) {
        if (!(box->lower.x[k] < middle.x[k] && middle.x[k] < box->upper.x[k]))
            continue;
        mfq_bounds half[2] = {*box, *box};
        half[0].upper.x[k] = half[1].lower.x[k] = middle.x[k];
        const int side[2] = {mfq_side_of_domain(s->domain, half),
                             mfq_side_of_domain(s->domain, half + 1)};
        const double width = bounds_extent(box, k) / (has_size ? bounds_extent(&s->inner, k) : 1);
        const double merit = width * (side[0] || side[1] ? 1e100 : 1);
        for (int h = 0; h < 2 && merit > most; h++) {
            best[h] = half[h];
            side_of[h] = side[h];
        }
        most = fmax(most, merit);
    }
    for (int h = 0; h < 2; h++) {
        if (side_of[h] < 0) {
            note_inside(s, best[h].lower);
            note_inside(s, best[h].upper);
        }
        if (side_of[h] == 0 && !mfq_list_push(s->queue, best[h]))
            return false;
    }
    return true;
}

mfq_status mfq_find_extent(const mfq_domain *domain, const mfq_bounds *within, double effort,
                           mfq_extent *extent)
{
    const int dim = domain->dim;
    *extent = (mfq_extent){.box = bounds_empty(), .is_proved = true};
    search s = {domain, .inner = bounds_empty(), .extent = extent};
    const mfq_bounds origin = {0}, far = bounds_widened(dim, origin, farthest_part / 10);
    const double most = effort * searched_terms / (2 * dim * (domain->smooth.count + 10));
    bool fits =
        mfq_list_push(s.queue, within ? *within : bounds_widened(dim, origin, farthest_part));
    for (int64_t next = 0; fits && next < s.queue.count && !extent->is_unbounded; next++) {
        const mfq_bounds box = s.queue.items[next];
        mfq_xyz middle = {{0}};
        for (int k = 0; k < dim; k++)
            middle.x[k] = middle_of(box.lower.x[k], box.upper.x[k]);
        if (lies_near(&s, &box, (double)next < most ? box_slack : 1)) {
            include(&extent->box, &box);
        } else if ((double)next >= most) {
            extent->is_proved = false;
            extent->unsure = middle;
        } else {
            if (mfq_domain_holds(domain, middle))
                note_inside(&s, middle);
            fits = divide(&s, &box, middle);
        }
        extent->is_unbounded =
            !within && extent->has_point &&
            bounds_distance2(&far, s.inner.lower) + bounds_distance2(&far, s.inner.upper) > 0;
    }
    if (extent->has_point)
        include(&extent->box, &s.inner);
    mfq_free(s.queue.items);
    return fits ? MFQ_OK : mfq_out_of_memory("searching for the domain");
}
