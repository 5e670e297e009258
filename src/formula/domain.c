#include "formula/domain.h"

#include "base/fail.h"
#include "formula/interval.h"
#include "formula/smooth.h"
#include "shape/level_set/level_set.h"

#include <float.h>
#include <string.h>

/* Bit s of a table tells of the points at which just the sides in the set s are negative. */
static const uint64_t of_side[MFQ_MOST_CLAUSES] = {0xaaaaaaaaaaaaaaaa, 0xcccccccccccccccc,
                                                   0xf0f0f0f0f0f0f0f0, 0xff00ff00ff00ff00,
                                                   0xffff0000ffff0000, 0xffffffff00000000};

static bool is_logical(const mfq_term *term)
{
    return term->operation == MFQ_OP_MIN || term->operation == MFQ_OP_MAX ||
           term->operation == MFQ_OP_NEGATE;
}

static int sign_of(mfq_interval range)
{
    return range.high < 0 ? -1 : range.low >= 0;
}

/* Marks the logical terms and the sides that decide the level, or all if `range` is NULL. */
static void mark_open(const mfq_program *p, const mfq_interval *range, bool *is_open)
{
    memset(is_open, 0, (size_t)p->count * sizeof *is_open);
    is_open[p->count - 1] = true;
    for (int i = p->count - 1; i >= 0; i--) {
        is_open[i] = is_open[i] && !(range && sign_of(range[i]));
        for (int k = 0;
             is_open[i] && is_logical(p->term + i) && k < mfq_arity(p->term[i].operation); k++)
            is_open[p->term[i].of[k]] = true;
    }
}

/* The table of the sides that are in doubt in a box. False if they are too many. */
static bool tabulate(const mfq_domain *domain, const mfq_bounds *box, mfq_clauses *found)
{
    const mfq_program *p = &domain->smooth;
    mfq_interval range[MFQ_MOST_FORMULA_TERMS];
    bool is_open[MFQ_MOST_FORMULA_TERMS];
    uint64_t table[MFQ_MOST_FORMULA_TERMS];
    mfq_bound_terms(p, box, range);
    mark_open(p, range, is_open);
    *found = (mfq_clauses){0};
    for (int i = 0; i < p->count; i++) {
        const mfq_term *t = p->term + i;
        if (!is_open[i])
            table[i] = sign_of(range[i]) < 0 ? UINT64_MAX : 0;
        else if (is_logical(t))
            table[i] = t->operation == MFQ_OP_MIN   ? table[t->of[0]] | table[t->of[1]]
                       : t->operation == MFQ_OP_MAX ? table[t->of[0]] & table[t->of[1]]
                                                    : ~table[t->of[0]];
        else if (found->count == MFQ_MOST_CLAUSES)
            return false;
        else {
            found->side[found->count] = i;
            table[i] = of_side[found->count++];
        }
        found->inside = table[i];
    }
    return true;
}

int mfq_side_of_domain(const mfq_domain *domain, const mfq_bounds *box)
{
    mfq_clauses found;
    return !tabulate(domain, box, &found) ? 0 : found.inside == UINT64_MAX ? -1 : !found.inside;
}

static bool has_steps(const mfq_program *side)
{
    for (const mfq_term *t = side->term; t < side->term + side->count; t++)
        if (t->operation == MFQ_OP_ABS || t->operation >= MFQ_OP_MIN ||
            (t->operation == MFQ_OP_CALL && t->number == MFQ_FLOOR))
            return true;
    return false;
}

/* `source` has the side in `given` of each clause. Between a side's two clauses lies no point, so
 * the domain is there if it is on both hands. */
static uint64_t table_of_clauses(const mfq_clauses *given, const int *source,
                                 const mfq_clauses *found)
{
    uint64_t inside = 0;
    for (unsigned set = 0; set < 1U << found->count; set++) {
        uint64_t chosen = UINT64_MAX; /* the cases of the sides that agree with the set */
        for (int k = 0; k < found->count; k++)
            if (set >> k & 1)
                // NOLINTNEXTLINE(clang-analyzer-core.uninitialized.*): set for each that was found
                chosen &= found->sign[k] > 0 ? of_side[source[k]] : ~of_side[source[k]];
        inside |= (uint64_t)((given->inside & chosen) == chosen) << set;
    }
    return inside;
}

/* A side is a clause for each of its signs that the domain needs. */
static bool describe(const void *context, const mfq_bounds *box, mfq_clauses *found)
{
    const mfq_domain *domain = context;
    mfq_clauses given;
    int source[MFQ_MOST_CLAUSES];
    *found = (mfq_clauses){0};
    if (!tabulate(domain, box, &given))
        return false;
    for (int k = 0; k < given.count; k++) {
        const uint64_t if_negative = (given.inside & of_side[k]) >> (1 << k),
                       if_positive = given.inside & ~of_side[k];
        const mfq_program *side = domain->side + given.side[k];
        if (if_negative != if_positive && !mfq_is_resolved(side, box))
            return false;
        for (int sign = 1; sign >= -1; sign -= 2) {
            if (!(sign > 0 ? if_negative & ~if_positive : if_positive & ~if_negative))
                continue;
            if (found->count == MFQ_MOST_CLAUSES)
                return false;
            found->may_crease |= has_steps(side);
            found->side[found->count] = given.side[k];
            found->sign[found->count] = sign;
            source[found->count++] = k;
        }
    }
    found->inside = table_of_clauses(&given, source, found);
    return true;
}

static void values(const void *context, int side, int count, const mfq_xyz *x, double *level)
{
    mfq_values_at(((const mfq_domain *)context)->side + side, count, x->x, 3, level);
}

static int side_of(const void *context, const mfq_bounds *box)
{
    return mfq_side_of_domain(context, box);
}

static double level_at(void *context, const double *x)
{
    const double level = mfq_value_at(&((const mfq_domain *)context)->level, x);
    return isfinite(level) ? level : level < 0 ? -1 : 1;
}

bool mfq_domain_holds(const mfq_domain *domain, mfq_xyz x)
{
    return mfq_value_at(&domain->level, x.x) < 0;
}

mfq_status mfq_domain_create(mfq_terms *terms, int level, int dim, mfq_domain *domain)
{
    const int smooth = mfq_smoothed_level(terms, level);
    domain->dim = dim;
    if (terms->is_full)
        return mfq_fail(MFQ_INVALID_ARGUMENT, "the formula's cases need more than %d operations",
                        MFQ_MOST_FORMULA_TERMS);
    mfq_status status = mfq_program_create(terms->term, level, true, &domain->level);
    if (!status)
        status = mfq_program_create(terms->term, smooth, true, &domain->smooth);
    if (status)
        return status;
    const mfq_program *p = &domain->smooth;
    if (!(domain->side = mfq_calloc(p->count, sizeof *domain->side)))
        return mfq_out_of_memory("reading the formula");
    bool is_open[MFQ_MOST_FORMULA_TERMS];
    mark_open(p, NULL, is_open);
    for (int i = 0; i < p->count && !status; i++)
        if (is_open[i] && !is_logical(p->term + i))
            status = mfq_program_create(p->term, i, true, domain->side + i);
    return status;
}

void mfq_domain_free(mfq_domain *domain)
{
    for (int i = 0; domain->side && i < domain->smooth.count; i++)
        mfq_free(domain->side[i].term);
    MFQ_FREE_ALL(domain->level.term, domain->smooth.term, domain->side);
    *domain = (mfq_domain){0};
}

mfq_status mfq_shape_of_domain(const mfq_domain *domain, const mfq_bounds *box, mfq_shape **out)
{
    static const mfq_level_bounds of_formula = {side_of, describe, values};
    const mfq_status status =
        mfq_shape_level_set(domain->dim, level_at, (void *)domain, box->lower.x, box->upper.x, out);
    if (!status)
        ((mfq_level_set *)*out)->known = &of_formula;
    return status;
}
