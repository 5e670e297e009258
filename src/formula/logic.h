/* Levels, which stand for conditions: each is negative just where its condition holds. So "and" is
 * the greater of two, and "or" the lesser. The terms under those are a level's sides. */
#ifndef MFQ_FORMULA_LOGIC_H
#define MFQ_FORMULA_LOGIC_H

#include "formula/interval.h"

static inline int both(mfq_terms *t, int a, int b)
{
    return mfq_apply(t, MFQ_OP_MAX, a, b);
}

static inline int either(mfq_terms *t, int a, int b)
{
    return mfq_apply(t, MFQ_OP_MIN, a, b);
}

static inline int minus(mfq_terms *t, int a, int b)
{
    return mfq_apply(t, MFQ_OP_SUBTRACT, a, b);
}

static inline int times(mfq_terms *t, int a, int b)
{
    return mfq_apply(t, MFQ_OP_MULTIPLY, a, b);
}

static inline int surely(mfq_terms *t, bool holds)
{
    return mfq_number(t, holds ? -INFINITY : INFINITY);
}

/* -1 or 1 if a term never has the other sign, and else 0. */
static inline int sign_everywhere(mfq_terms *t, int term)
{
    const mfq_bounds space = {{{-INFINITY, -INFINITY, -INFINITY}},
                              {{INFINITY, INFINITY, INFINITY}}};
    const mfq_interval range = mfq_bound(&(mfq_program){term + 1, t->term, true}, &space);
    return range.low >= 0 ? 1 : range.high <= 0 ? -1 : 0;
}

/* The same, unless it is sure. */
static inline int negative(mfq_terms *t, int term)
{
    const int sign = sign_everywhere(t, term);
    return sign ? surely(t, sign < 0) : term;
}

static inline int positive(mfq_terms *t, int term)
{
    return negative(t, mfq_negated(t, term));
}

static inline int if_else(mfq_terms *t, int level, int then, int otherwise)
{
    return then == otherwise
               ? then
               : either(t, both(t, level, then), both(t, mfq_negated(t, level), otherwise));
}

#endif
