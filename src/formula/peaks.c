#include "formula/peaks.h"

#include "base/fail.h"
#include "formula/interval.h"
#include "formula/tuning.h"
#include "shape/shape.h"

enum { HALVINGS = 36, REGIONS = 4 }; /* along each axis */

/* The size of a term, or with `is_turned` 1 less that. */
typedef struct climb {
    mfq_program term;
    bool is_turned;
} climb;

static double height_over(const climb *c, const mfq_bounds *box)
{
    const mfq_interval range = mfq_bound(&c->term, box);
    return c->is_turned ? 1 - range.low : fmax(-range.low, range.high);
}

static double height_at(const climb *c, mfq_xyz x)
{
    return height_over(c, &(mfq_bounds){x, x});
}

/* Into the half with the higher bound, until the middle is half as high as that. A pole is no such
 * peak, and shows in any values. */
static bool find_summit(const climb *c, int dim, mfq_bounds box, mfq_xyz *summit)
{
    const double usual = fmin(height_at(c, box.lower), height_at(c, box.upper));
    for (int step = 0; step < dim * HALVINGS; step++) {
        const double bound = height_over(c, &box);
        *summit = bounds_centre(&box);
        if (!(bound > usual))
            return false;
        if (isfinite(bound) && 2 * height_at(c, *summit) > bound)
            return true;
        mfq_bounds half[2] = {box, box};
        const int k = step % dim;
        half[0].upper.x[k] = half[1].lower.x[k] = summit->x[k];
        const double a = height_over(c, half), b = height_over(c, half + 1);
        box = half[a != b
                       ? b > a
                       : height_at(c, bounds_centre(half + 1)) > height_at(c, bounds_centre(half))];
    }
    return false;
}

static bool may_peak(const mfq_term *t)
{
    return t->operation == MFQ_OP_DIVIDE || t->operation == MFQ_OP_POWER ||
           mfq_is_condition(t->operation) || t->operation == MFQ_OP_MAX ||
           t->operation == MFQ_OP_MIN ||
           (t->operation == MFQ_OP_WHOLE_POWER && t->number > 2 * widest_argument) ||
           (t->operation == MFQ_OP_CALL && t->number == MFQ_EXP);
}

/* A summit beyond the shape may still have its slope in it. */
static bool move_to(const mfq_shape *shape, bool on_boundary, mfq_xyz *x)
{
    if (!on_boundary && mfq_shape_contains(shape, x->x))
        return true;
    const double size = bounds_diameter(&shape->bounds);
    mfq_surfel surfel;
    if (!shape->kind->project(shape, *x, size / (4 * REGIONS), &surfel))
        return false;
    *x = point_step(surfel.at, on_boundary ? 0 : -same_place * size, surfel.normal);
    return on_boundary || mfq_shape_contains(shape, x->x);
}

static bool climb_all(const climb *c, const mfq_shape *shape, bool on_boundary, mfq_places *places)
{
    for (int region = 0; region < mfq_power(REGIONS, shape->dim); region++) {
        mfq_xyz lower = {{0}}, upper = {{0}}, x = {{0}};
        for (int k = 0, rest = region; k < shape->dim; k++, rest /= REGIONS) {
            lower.x[k] = (double)(rest % REGIONS) / REGIONS;
            upper.x[k] = lower.x[k] + 1.0 / REGIONS;
        }
        const mfq_bounds box = {bounds_point(&shape->bounds, lower),
                                bounds_point(&shape->bounds, upper)};
        if (find_summit(c, shape->dim, box, &x) && move_to(shape, on_boundary, &x) &&
            !mfq_list_push(*places, x))
            return false;
    }
    return true;
}

mfq_status mfq_find_peaks(const mfq_program *formula, const mfq_shape *shape, bool on_boundary,
                          mfq_places *places)
{
    mfq_status status = MFQ_OK;
    for (int i = 0; i < formula->count && !status; i++) {
        climb c = {{0}, false};
        if (!may_peak(formula->term + i) ||
            (status = mfq_program_create(formula->term, i, true, &c.term)))
            continue;
        for (int turn = 0; turn <= mfq_is_condition(formula->term[i].operation); turn++) {
            c.is_turned = turn;
            if (!climb_all(&c, shape, on_boundary, places))
                status = mfq_out_of_memory("searching for peaks");
        }
        mfq_free(c.term.term);
    }
    return status;
}
