#include "formula/level.h"

#include "formula/logic.h"

#include <float.h>

static int at_least(mfq_terms *t, int term, double least)
{
    const int level = minus(t, mfq_number(t, least), term);
    return isinf(least) || sign_everywhere(t, mfq_negated(t, level)) > 0 ? surely(t, true) : level;
}

/* Where a formula has a value. A condition has one everywhere. */
static int defined(mfq_terms *t, int root)
{
    bool is_used[MFQ_MOST_FORMULA_TERMS];
    int16_t level[MFQ_MOST_FORMULA_TERMS];
    mfq_mark_terms(t->term, root, is_used);
    for (int i = 0; i <= root; i++) {
        const mfq_term own = t->term[i];
        if (!is_used[i])
            continue;
        int all = surely(t, own.operation != MFQ_OP_NUMBER || !isnan(own.number));
        if (own.operation == MFQ_OP_CHOICE && level[own.of[1]] != level[own.of[2]])
            all = if_else(t, mfq_level_of_truth(t, *own.of, true), level[own.of[1]],
                          level[own.of[2]]);
        else if (!mfq_is_condition(own.operation))
            for (int k = 0; k < mfq_arity(own.operation); k++)
                all = both(t, all, level[own.of[k]]);
        if (own.operation == MFQ_OP_BROKEN_POWER)
            all = both(t, all, at_least(t, *own.of, 0));
        const mfq_known_function *f =
            mfq_functions + (own.operation == MFQ_OP_CALL ? (int)own.number : 0);
        if (isfinite(f->least))
            all = both(t, all,
                       both(t, at_least(t, *own.of, round(f->least)),
                            at_least(t, mfq_negated(t, *own.of), -round(f->most))));
        level[i] = (int16_t)all;
    }
    // NOLINTNEXTLINE(clang-analyzer-core.uninitialized.*): the root is used
    return level[root];
}

/* Within a formula, a comparison without a value is 0. In a domain, neither it nor its opposite
 * holds. */
static int level_of(mfq_terms *t, int condition, bool truth, bool in_domain)
{
    const mfq_term own = t->term[condition];
    if (own.operation == MFQ_OP_NOT)
        return level_of(t, *own.of, !truth, in_domain);
    if (own.operation == MFQ_OP_AND || own.operation == MFQ_OP_OR)
        return ((own.operation == MFQ_OP_AND) == truth ? both : either)(
            t, level_of(t, own.of[0], truth, in_domain), level_of(t, own.of[1], truth, in_domain));
    if (!mfq_is_condition(own.operation)) { /* as true as it is not 0 */
        const int level = minus(t, mfq_number(t, DBL_MIN), mfq_apply(t, MFQ_OP_ABS, condition, 0));
        return truth ? level : mfq_negated(t, level);
    }
    if (own.operation == MFQ_OP_EQUAL && !(in_domain && truth))
        return surely(t, !truth);
    const int difference = minus(t, own.of[0], own.of[1]),
              level = both(t, difference, defined(t, difference));
    return truth       ? level
           : in_domain ? both(t, mfq_negated(t, difference), defined(t, difference))
                       : mfq_negated(t, level);
}

static bool joins_inequalities(const mfq_terms *t, int condition)
{
    const mfq_term own = t->term[condition];
    if (own.operation == MFQ_OP_NOT)
        return t->term[*own.of].operation != MFQ_OP_EQUAL && joins_inequalities(t, *own.of);
    if (own.operation == MFQ_OP_AND || own.operation == MFQ_OP_OR)
        return joins_inequalities(t, own.of[0]) && joins_inequalities(t, own.of[1]);
    return mfq_is_condition(own.operation) || own.operation == MFQ_OP_NUMBER;
}

bool mfq_is_domain(const mfq_terms *terms, int formula)
{
    const mfq_term *term = terms->term, own = term[formula];
    return mfq_is_condition(own.operation)
               ? joins_inequalities(terms, formula)
               : mfq_arity(own.operation) != 2 || !mfq_is_condition(term[own.of[0]].operation) ||
                     !mfq_is_condition(term[own.of[1]].operation);
}

int mfq_level_of_domain(mfq_terms *terms, int domain)
{
    const mfq_term own = terms->term[domain];
    const bool chooses = own.operation == MFQ_OP_CHOICE &&
                         mfq_is_condition(terms->term[own.of[1]].operation) &&
                         mfq_is_condition(terms->term[own.of[2]].operation);
    if (chooses)
        return if_else(terms, mfq_level_of_truth(terms, *own.of, true),
                       mfq_level_of_domain(terms, own.of[1]),
                       mfq_level_of_domain(terms, own.of[2]));
    return mfq_is_condition(own.operation) ? level_of(terms, domain, true, true)
                                           : both(terms, domain, defined(terms, domain));
}

int mfq_level_of_truth(mfq_terms *terms, int condition, bool truth)
{
    return level_of(terms, condition, truth, false);
}
