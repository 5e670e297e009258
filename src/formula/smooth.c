#include "formula/smooth.h"

#include "formula/level.h"
#include "formula/logic.h"

#include <float.h>
#include <string.h>

enum { HIGHEST_ROOT = 8, DEEPEST = 200, MOST_ROOTS = 32 };

/* The two smooth terms between which a kink or a jump switches. */
static bool find_branches(mfq_terms *t, int index, int *level, int *branch)
{
    const mfq_term own = t->term[index];
    const int a = own.of[0], b = own.of[1];
    if (mfq_is_condition(own.operation)) {
        *level = mfq_level_of_truth(t, index, true);
        memcpy(branch, (int[]){mfq_number(t, 1), mfq_number(t, 0)}, 2 * sizeof *branch);
    } else if (own.operation == MFQ_OP_ABS) {
        *level = a;
        memcpy(branch, (int[]){mfq_negated(t, a), a}, 2 * sizeof *branch);
    } else if (own.operation == MFQ_OP_MIN || own.operation == MFQ_OP_MAX) {
        *level = own.operation == MFQ_OP_MIN ? minus(t, a, b) : minus(t, b, a);
        memcpy(branch, own.of, 2 * sizeof *branch);
    } else if (own.operation == MFQ_OP_ATAN2 && own.number == 0) { /* the cut is turned aside */
        const int quarter = mfq_number(t, MFQ_PI / 2);
        *level = a;
        branch[0] = minus(t, mfq_make_term(t, (mfq_term){MFQ_OP_ATAN2, {b, mfq_negated(t, a)}, 1}),
                          quarter);
        branch[1] =
            mfq_apply(t, MFQ_OP_ADD, quarter,
                      mfq_make_term(t, (mfq_term){MFQ_OP_ATAN2, {mfq_negated(t, b), a}, 1}));
    } else {
        return false;
    }
    return true;
}

/* Jumps come before kinks, and a whole condition before its parts. Returns -1 if there is none. */
static int find_switch(mfq_terms *t, int root, int *level, int *branch)
{
    bool is_used[MFQ_MOST_FORMULA_TERMS];
    mfq_mark_terms(t->term, root, is_used);
    for (int wants_jump = 1; wants_jump >= 0; wants_jump--)
        for (int i = root; i > 0; i--)
            if (is_used[i] && mfq_is_condition(t->term[i].operation) == wants_jump &&
                find_branches(t, i, level, branch))
                return i;
    return -1;
}

/* The comparison that is the other way round is decided too. */
static int in_case(mfq_terms *t, int formula, int index, int branch)
{
    const mfq_term own = t->term[index];
    formula = mfq_replaced(t, formula, index, branch);
    for (int k = 0; k < 2 && (own.operation == MFQ_OP_LESS || own.operation == MFQ_OP_AT_MOST); k++)
        formula = mfq_replaced(t, formula,
                               mfq_apply(t, k ? MFQ_OP_LESS : MFQ_OP_AT_MOST, own.of[1], own.of[0]),
                               mfq_apply(t, MFQ_OP_NOT, branch, 0));
    return formula;
}

bool mfq_find_cases(mfq_terms *terms, int formula, mfq_cases *cases)
{
    int branch[2];
    const int index = find_switch(terms, formula, &cases->level, branch);
    for (int k = 0; k < 2 && index >= 0; k++)
        cases->formula[k] = in_case(terms, formula, index, branch[k]);
    return index >= 0;
}

/* A term as `rest` + `factor` times one of its parts, which neither of those has. */
typedef struct linear {
    int rest, factor; /* or -1 */
} linear;

/* A square root's own square is known, so it may be multiplied by itself. */
static linear linear_product(mfq_terms *t, linear a, linear b, int part)
{
    const int square = times(t, a.factor, b.factor);
    const mfq_term own = t->term[part];
    if (square != mfq_number(t, 0) && !(own.operation == MFQ_OP_BROKEN_POWER && own.number == 0.5))
        return (linear){-1, -1};
    return (linear){
        mfq_apply(t, MFQ_OP_ADD, times(t, a.rest, b.rest), times(t, square, *own.of)),
        mfq_apply(t, MFQ_OP_ADD, times(t, a.rest, b.factor), times(t, a.factor, b.rest))};
}

static linear linear_in(mfq_terms *t, int term, int part)
{
    const mfq_term own = t->term[term];
    const int zero = mfq_number(t, 0);
    if (term <= part || mfq_arity(own.operation) == 0)
        return term == part ? (linear){zero, mfq_number(t, 1)} : (linear){term, zero};
    const linear a = linear_in(t, own.of[0], part);
    const linear b = mfq_arity(own.operation) > 1 && a.rest >= 0 ? linear_in(t, own.of[1], part)
                                                                 : (linear){zero, zero};
    if (a.rest < 0 || b.rest < 0)
        return (linear){-1, -1};
    if (a.factor == zero && b.factor == zero && a.rest == own.of[0] &&
        (mfq_arity(own.operation) == 1 || b.rest == own.of[1]))
        return (linear){term, zero};
    if (own.operation == MFQ_OP_ADD || own.operation == MFQ_OP_SUBTRACT)
        return (linear){mfq_apply(t, own.operation, a.rest, b.rest),
                        mfq_apply(t, own.operation, a.factor, b.factor)};
    if (own.operation == MFQ_OP_NEGATE)
        return (linear){mfq_negated(t, a.rest), mfq_negated(t, a.factor)};
    if (own.operation == MFQ_OP_DIVIDE && b.factor == zero)
        return linear_product(t, a, (linear){mfq_raised(t, b.rest, -1), zero}, part);
    if (own.operation == MFQ_OP_WHOLE_POWER && own.number == 2)
        return linear_product(t, a, a, part);
    return own.operation == MFQ_OP_MULTIPLY ? linear_product(t, a, b, part) : (linear){-1, -1};
}

typedef struct smoother {
    mfq_terms *terms;
    int16_t known[MFQ_MOST_FORMULA_TERMS]; /* 1 + the result for each level that was smoothed */
    bool is_used[MFQ_MOST_FORMULA_TERMS];
    int roots;
    int argument[MOST_ROOTS], solved[MOST_ROOTS]; /* of those that are even */
} smoother;

/* Of rest + factor u^(1/n), where u is positive. */
static int without_root(smoother *s, linear l, int u, int n)
{
    mfq_terms *t = s->terms;
    const int if_rising =
        minus(t, times(t, mfq_raised(t, l.factor, n), u), mfq_raised(t, mfq_negated(t, l.rest), n));
    const int if_falling =
        minus(t, mfq_raised(t, l.rest, n), times(t, mfq_raised(t, mfq_negated(t, l.factor), n), u));
    if (n % 2 == 0 && s->roots < MOST_ROOTS) {
        s->argument[s->roots] = u;
        s->solved[s->roots++] = if_falling;
    }
    return if_else(t, negative(t, l.factor), either(t, l.rest, if_falling),
                   both(t, l.rest, if_rising));
}

/* A quotient of other functions may be 0 / 0 all along its pole, as sin(x) / x is. */
static bool has_calls(const mfq_terms *t, int root)
{
    bool is_used[MFQ_MOST_FORMULA_TERMS];
    mfq_mark_terms(t->term, root, is_used);
    for (int i = 0; i <= root; i++)
        if (is_used[i] && t->term[i].operation == MFQ_OP_CALL)
            return true;
    return false;
}

/* Returns -1 unless the part is singular somewhere, and the side can be solved for it. */
static int solved_for(smoother *s, int side, int part)
{
    mfq_terms *t = s->terms;
    const mfq_term own = t->term[part];
    const bool is_log = own.operation == MFQ_OP_CALL && own.number == MFQ_LOG;
    const double n = own.operation == MFQ_OP_BROKEN_POWER ? 1 / own.number : 0;
    const bool is_root = n > 1 && n < HIGHEST_ROOT + 1 && fabs(n - round(n)) < 4 * DBL_EPSILON * n;
    const bool is_pole = own.operation == MFQ_OP_DIVIDE && !has_calls(t, *own.of);
    if (!(is_log || is_root || is_pole) || sign_everywhere(t, own.of[is_pole]))
        return -1;
    const linear l = linear_in(t, side, part);
    if (l.rest < 0 || (is_log && t->term[l.factor].operation != MFQ_OP_NUMBER))
        return -1;
    if (is_root)
        return without_root(s, l, *own.of, (int)round(n));
    if (is_log)
        return times(
            t, l.factor,
            minus(t, *own.of,
                  mfq_called(t, MFQ_EXP,
                             mfq_negated(t, mfq_apply(t, MFQ_OP_DIVIDE, l.rest, l.factor)))));
    const int cleared =
        mfq_apply(t, MFQ_OP_ADD, times(t, l.rest, own.of[1]), times(t, l.factor, *own.of));
    return if_else(t, own.of[1], mfq_negated(t, cleared), cleared);
}

/* A side that only rises or falls with a kink is the greater or the lesser of its two cases. */
static int taken_apart(mfq_terms *t, int side)
{
    int level = 0, branch[2];
    const int index = find_switch(t, side, &level, branch);
    if (index < 0)
        return -1;
    const mfq_operation kink = t->term[index].operation;
    const int a = in_case(t, side, index, branch[0]), b = in_case(t, side, index, branch[1]);
    const linear l = kink == MFQ_OP_ABS || kink == MFQ_OP_MIN || kink == MFQ_OP_MAX
                         ? linear_in(t, side, index)
                         : (linear){-1, -1};
    const int slope = l.rest < 0 ? 0 : sign_everywhere(t, l.factor);
    return !slope ? if_else(t, level, a, b)
                  : ((slope > 0) != (kink == MFQ_OP_MIN) ? both : either)(t, a, b);
}

/* A level with the same signs that is one step nearer to smooth sides, or -1. */
static int simplified(smoother *s, int side)
{
    mfq_terms *t = s->terms;
    const mfq_term own = t->term[side];
    if (own.operation == MFQ_OP_WHOLE_POWER && (int)own.number % 2)
        return *own.of;
    if (own.operation == MFQ_OP_MULTIPLY || own.operation == MFQ_OP_DIVIDE) {
        const int k = sign_everywhere(t, own.of[1]) != 0;
        if (own.operation == MFQ_OP_MULTIPLY || k || !has_calls(t, *own.of))
            return either(t, both(t, negative(t, own.of[k]), mfq_negated(t, own.of[!k])),
                          both(t, positive(t, own.of[k]), own.of[!k]));
    }
    int found = taken_apart(t, side);
    mfq_mark_terms(t->term, side, s->is_used);
    for (int part = side; part > 0 && found < 0; part--)
        found = s->is_used[part] ? solved_for(s, side, part) : -1;
    return found;
}

/* Half of the room for terms is kept for the way back. */
static int smoothed(smoother *s, int level, int depth)
{
    mfq_terms *t = s->terms;
    if (s->known[level])
        return s->known[level] - 1;
    const mfq_term own = t->term[level];
    int found = 0;
    if (own.operation == MFQ_OP_MIN || own.operation == MFQ_OP_MAX) {
        found = smoothed(s, own.of[0], depth);
        found = mfq_apply(t, own.operation, found, smoothed(s, own.of[1], depth));
    } else if (own.operation == MFQ_OP_NEGATE) {
        found = mfq_negated(t, smoothed(s, *own.of, depth));
    } else if ((found = negative(t, level)) == level && depth < DEEPEST &&
               t->count < MFQ_MOST_FORMULA_TERMS / 2) {
        const int simpler = simplified(s, level);
        found = simpler < 0 ? level : smoothed(s, simpler, depth + 1);
    }
    s->known[level] = (int16_t)(found + 1);
    return found;
}

/* Where y^2 < u, u is positive anyway. The second pass says so, which spares a half disk the side
 * u = 0 that only touches it. */
int mfq_smoothed_level(mfq_terms *terms, int level)
{
    smoother s = {terms, .roots = 0};
    smoothed(&s, level, 0);
    const int roots = s.roots;
    for (int r = 0; r < roots; r++)
        s.solved[r] = both(terms, smoothed(&s, s.argument[r], 0),
                           mfq_negated(terms, smoothed(&s, s.solved[r], 0)));
    memset(s.known, 0, sizeof s.known);
    for (int r = 0; r < roots; r++) {
        const mfq_term u = terms->term[s.argument[r]];
        const bool is_negated = u.operation == MFQ_OP_NEGATE;
        s.known[is_negated ? *u.of : s.argument[r]] =
            (int16_t)(1 + (is_negated ? mfq_negated(terms, s.solved[r]) : s.solved[r]));
    }
    return smoothed(&s, level, 0);
}
