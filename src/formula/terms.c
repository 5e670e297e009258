#include "formula/terms.h"

#include "formula/program.h"

#include <float.h>
#include <string.h>

enum { HIGHEST_WHOLE_POWER = 1 << 30 };

static int stored(mfq_terms *terms, mfq_term term)
{
    uint64_t words[sizeof term / sizeof(uint64_t)], hash = 0;
    memcpy(words, &term, sizeof term);
    for (size_t i = 0; i < sizeof words / sizeof *words; i++)
        hash = (hash ^ hash >> 32 ^ words[i]) * 0x9e3779b97f4a7c15;
    for (hash >>= 40;; hash++) {
        int16_t *slot = terms->slot + hash % (2 * MFQ_MOST_FORMULA_TERMS);
        if (*slot && memcmp(words, (const char *)(terms->term + *slot - 1), sizeof words) == 0)
            return *slot - 1;
        if (*slot)
            continue;
        if ((terms->is_full |= terms->count == MFQ_MOST_FORMULA_TERMS))
            return 0;
        terms->term[terms->count++] = term;
        return (*slot = (int16_t)terms->count) - 1;
    }
}

int mfq_number(mfq_terms *terms, double number)
{
    return stored(terms, (mfq_term){MFQ_OP_NUMBER, {0}, number + 0.0});
}

static bool is_number(const mfq_terms *terms, int index, double number)
{
    return terms->term[index].operation == MFQ_OP_NUMBER && terms->term[index].number == number;
}

static bool is_constant(const mfq_terms *terms, mfq_term term)
{
    for (int k = 0; k < mfq_arity(term.operation); k++)
        if (terms->term[term.of[k]].operation != MFQ_OP_NUMBER)
            return false;
    return mfq_arity(term.operation) > 0;
}

static double value_of_constant(const mfq_terms *terms, mfq_term term)
{
    mfq_term own[4] = {[3] = {term.operation, {0, 1, 2}, term.number}};
    for (int k = 0; k < mfq_arity(term.operation); k++)
        own[k] = terms->term[term.of[k]];
    return mfq_value_at(&(mfq_program){4, own, false}, NULL);
}

/* `neutral` changes nothing, and `absorbing` leaves nothing of the other term. */
static int commuting(mfq_terms *terms, mfq_term term, double neutral, double absorbing)
{
    for (int k = 0; k < 2; k++)
        if (is_number(terms, term.of[k], neutral) || is_number(terms, term.of[!k], absorbing))
            return term.of[!k];
    const int a = term.of[0], b = term.of[1];
    return stored(terms, (mfq_term){term.operation, {a < b ? a : b, a < b ? b : a}, 0});
}

/* a - b and b - a become one term and its negative, and so one side of a domain. */
static int difference(mfq_terms *terms, int a, int b)
{
    if (is_number(terms, b, 0))
        return a;
    if (is_number(terms, a, 0))
        return mfq_negated(terms, b);
    return a <= b ? stored(terms, (mfq_term){MFQ_OP_SUBTRACT, {a, b}, 0})
                  : mfq_negated(terms, difference(terms, b, a));
}

int mfq_make_term(mfq_terms *terms, mfq_term term)
{
    const int a = term.of[0], b = term.of[1];
    if (is_constant(terms, term))
        return mfq_number(terms, value_of_constant(terms, term));
    const mfq_term first = terms->term[a];
    switch (term.operation) {
    case MFQ_OP_NEGATE:
        return first.operation == MFQ_OP_NEGATE ? *first.of : stored(terms, term);
    case MFQ_OP_WHOLE_POWER:
        term.of[0] = first.operation == MFQ_OP_NEGATE && (int)term.number % 2 == 0 ? *first.of : a;
        return stored(terms, term);
    case MFQ_OP_ADD:
        return commuting(terms, term, 0, NAN);
    case MFQ_OP_SUBTRACT:
        return difference(terms, a, b);
    case MFQ_OP_MULTIPLY:
        return a == b ? mfq_raised(terms, a, 2) : commuting(terms, term, 1, 0);
    case MFQ_OP_POWER:
        return terms->term[b].operation == MFQ_OP_NUMBER && isfinite(terms->term[b].number)
                   ? mfq_raised(terms, a, terms->term[b].number)
                   : stored(terms, term);
    case MFQ_OP_MIN:
        return a == b ? a : commuting(terms, term, INFINITY, -INFINITY);
    case MFQ_OP_MAX:
        return a == b ? a : commuting(terms, term, -INFINITY, INFINITY);
    case MFQ_OP_CHOICE:
        if (first.operation == MFQ_OP_NUMBER)
            return term.of[first.number != 0 ? 1 : 2];
        if (!mfq_is_condition(first.operation))
            term =
                (mfq_term){MFQ_OP_CHOICE, {mfq_apply(terms, MFQ_OP_NOT, a, 0), term.of[2], b}, 0};
        return stored(terms, term);
    default:
        return stored(terms, term);
    }
}

int mfq_apply(mfq_terms *terms, mfq_operation operation, int a, int b)
{
    return mfq_make_term(terms, (mfq_term){operation, {a, b}, 0});
}

int mfq_negated(mfq_terms *terms, int a)
{
    return mfq_apply(terms, MFQ_OP_NEGATE, a, 0);
}

int mfq_raised(mfq_terms *terms, int a, double exponent)
{
    if (exponent < 0)
        return mfq_apply(terms, MFQ_OP_DIVIDE, mfq_number(terms, 1),
                         mfq_raised(terms, a, -exponent));
    if (exponent == 0 || exponent == 1)
        return exponent == 1 ? a : mfq_number(terms, 1);
    const bool is_whole = exponent == floor(exponent) && exponent < HIGHEST_WHOLE_POWER;
    return mfq_make_term(
        terms, (mfq_term){is_whole ? MFQ_OP_WHOLE_POWER : MFQ_OP_BROKEN_POWER, {a}, exponent});
}

int mfq_called(mfq_terms *terms, mfq_function_name name, int a)
{
    return mfq_make_term(terms, (mfq_term){MFQ_OP_CALL, {a}, name});
}

int mfq_replaced(mfq_terms *terms, int root, int old, int new)
{
    if (old > root)
        return root;
    bool is_used[MFQ_MOST_FORMULA_TERMS];
    int16_t image[MFQ_MOST_FORMULA_TERMS];
    mfq_mark_terms(terms->term, root, is_used);
    image[old] = (int16_t) new;
    for (int i = old + 1; i <= root; i++) {
        if (!is_used[i])
            continue;
        mfq_term own = terms->term[i];
        for (int k = 0; k < mfq_arity(own.operation); k++)
            own.of[k] = own.of[k] < old ? own.of[k] : image[own.of[k]];
        image[i] = (int16_t)mfq_make_term(terms, own);
    }
    return image[root];
}
