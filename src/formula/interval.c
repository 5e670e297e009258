#include "formula/interval.h"

#include "formula/tuning.h"

static const mfq_interval everything = {-INFINITY, INFINITY};

static mfq_interval between(double a, double b)
{
    return a < b ? (mfq_interval){a, b} : (mfq_interval){b, a};
}

static mfq_interval hull(mfq_interval a, mfq_interval b)
{
    return (mfq_interval){a.low < b.low ? a.low : b.low, a.high > b.high ? a.high : b.high};
}

static mfq_interval size_of(mfq_interval a)
{
    const mfq_interval ends = between(fabs(a.low), fabs(a.high));
    return (mfq_interval){a.low < 0 && a.high > 0 ? 0 : ends.low, ends.high};
}

static double times(double a, double b)
{
    return a == 0 || b == 0 ? 0 : a * b;
}

static mfq_interval product(mfq_interval a, mfq_interval b)
{
    return hull(between(times(a.low, b.low), times(a.low, b.high)),
                between(times(a.high, b.low), times(a.high, b.high)));
}

static mfq_interval inverse(mfq_interval a)
{
    return a.low < 0 && a.high > 0 ? everything
           : a.low >= 0            ? between(1 / fabs(a.low), 1 / fabs(a.high))
                                   : between(-1 / fabs(a.low), -1 / fabs(a.high));
}

/* Of a sine or a cosine, which is 1 at `crest`. */
static mfq_interval wave(double (*at)(double), double crest, mfq_interval a)
{
    const double first = ceil((a.low - crest) / MFQ_PI), last = floor((a.high - crest) / MFQ_PI);
    if (!(last - first < 1))
        return (mfq_interval){-1, 1};
    const mfq_interval ends = between(at(a.low), at(a.high));
    const double turn = fmod(first, 2) == 0 ? 1 : -1;
    return last < first ? ends : hull(ends, between(turn, turn));
}

static mfq_interval called(mfq_function_name name, mfq_interval a)
{
    const mfq_known_function *f = mfq_functions + name;
    if (name == MFQ_SIN || name == MFQ_COS)
        return wave(f->at, name == MFQ_SIN ? MFQ_PI / 2 : 0, a);
    a = name == MFQ_COSH ? size_of(a) : a;
    return between(f->at(fmin(fmax(a.low, f->least), f->most)),
                   f->at(fmin(fmax(a.high, f->least), f->most)));
}

static double raised(double base, double exponent)
{
    return exponent == 2 ? base * base : exponent == 0.5 ? sqrt(base) : pow(base, exponent);
}

static mfq_interval angle(mfq_interval y, mfq_interval x)
{
    if (y.low <= 0 && y.high >= 0 && x.low <= 0)
        return (mfq_interval){-MFQ_PI, MFQ_PI};
    return hull(between(atan2(y.low, x.low), atan2(y.low, x.high)),
                between(atan2(y.high, x.low), atan2(y.high, x.high)));
}

static bool may_hold(mfq_interval a)
{
    return a.low != 0 || a.high != 0;
}

static bool holds(mfq_interval a)
{
    return a.low > 0 || a.high < 0;
}

static mfq_interval truth(mfq_operation operation, mfq_interval a, mfq_interval b)
{
    switch (operation) {
    case MFQ_OP_LESS:
        return (mfq_interval){a.high < b.low, a.low < b.high};
    case MFQ_OP_AT_MOST:
        return (mfq_interval){a.high <= b.low, a.low <= b.high};
    case MFQ_OP_EQUAL:
        return (mfq_interval){a.high <= b.low && b.high <= a.low,
                              a.low <= b.high && b.low <= a.high};
    case MFQ_OP_AND:
        return (mfq_interval){holds(a) && holds(b), may_hold(a) && may_hold(b)};
    case MFQ_OP_OR:
        return (mfq_interval){holds(a) || holds(b), may_hold(a) || may_hold(b)};
    default:
        return (mfq_interval){!may_hold(a), !holds(a)};
    }
}

static mfq_interval applied(const mfq_term *t, const mfq_interval *of_term)
{
    mfq_interval a = of_term[t->of[0]];
    const mfq_interval b = of_term[t->of[1]], c = of_term[t->of[2]];
    switch (t->operation) {
    case MFQ_OP_NEGATE:
        return (mfq_interval){-a.high, -a.low};
    case MFQ_OP_ABS:
        return size_of(a);
    case MFQ_OP_WHOLE_POWER:
        a = (int)t->number % 2 ? a : size_of(a);
        return (mfq_interval){raised(a.low, t->number), raised(a.high, t->number)};
    case MFQ_OP_BROKEN_POWER:
        return (mfq_interval){raised(fmax(0, a.low), t->number),
                              raised(fmax(0, a.high), t->number)};
    case MFQ_OP_CALL:
        return called((mfq_function_name)t->number, a);
    case MFQ_OP_ADD:
        return (mfq_interval){a.low + b.low, a.high + b.high};
    case MFQ_OP_SUBTRACT:
        return (mfq_interval){a.low - b.high, a.high - b.low};
    case MFQ_OP_MULTIPLY:
        return product(a, b);
    case MFQ_OP_DIVIDE:
        return product(a, inverse(b));
    case MFQ_OP_POWER:
        return called(MFQ_EXP, product(b, called(MFQ_LOG, size_of(a))));
    case MFQ_OP_ATAN2:
        return angle(a, b);
    case MFQ_OP_MIN:
        return (mfq_interval){hull(a, b).low, a.high < b.high ? a.high : b.high};
    case MFQ_OP_MAX:
        return (mfq_interval){a.low > b.low ? a.low : b.low, hull(a, b).high};
    case MFQ_OP_CHOICE:
        return holds(a) ? b : may_hold(a) ? hull(b, c) : c;
    default:
        return truth(t->operation, a, b);
    }
}

mfq_interval mfq_bound_terms(const mfq_program *program, const mfq_bounds *box,
                             mfq_interval *of_term)
{
    mfq_interval own = everything;
    for (int i = 0; i < program->count; i++) {
        const mfq_term *t = program->term + i;
        own = t->operation == MFQ_OP_NUMBER ? (mfq_interval){t->number, t->number}
              : t->operation == MFQ_OP_VARIABLE
                  ? (mfq_interval){box->lower.x[(int)t->number], box->upper.x[(int)t->number]}
                  : applied(t, of_term);
        if (t->operation == MFQ_OP_POWER && of_term[*t->of].low < 0)
            own.low = -own.high;
        of_term[i] = own = (mfq_interval){isnan(own.low) ? -INFINITY : own.low,
                                          isnan(own.high) ? INFINITY : own.high};
    }
    return own;
}

mfq_interval mfq_bound(const mfq_program *program, const mfq_bounds *box)
{
    mfq_interval of_term[MFQ_MOST_FORMULA_TERMS];
    return mfq_bound_terms(program, box, of_term);
}

/* Zero over zero may be no pole, and a logarithm shows in any values near its zero. */
static bool is_tame(const mfq_term *t, mfq_interval own, const mfq_interval *of_term)
{
    const mfq_interval a = of_term[t->of[t->operation == MFQ_OP_DIVIDE]], size = size_of(a);
    const double width = a.high - a.low;
    if (own.high - own.low < rounding)
        return true;
    if (t->operation == MFQ_OP_DIVIDE || (t->operation == MFQ_OP_CALL && t->number == MFQ_LOG))
        return (size.low == 0 && size_of(of_term[*t->of]).low == 0) ||
               size.high <= widest_ratio * size.low;
    if (t->operation == MFQ_OP_WHOLE_POWER || t->operation == MFQ_OP_BROKEN_POWER)
        return t->number * (size.high - size.low) <= 2 * widest_argument * size.high;
    if (t->operation == MFQ_OP_POWER)
        return own.low <= 0 || own.high <= exp(widest_argument) * own.low;
    if (t->operation != MFQ_OP_CALL)
        return true;
    const bool fades = t->number == MFQ_ATAN || t->number == MFQ_ASINH || t->number == MFQ_ACOSH;
    return width <= widest_argument * (fades ? 1 + size.low : 1);
}

bool mfq_is_resolved(const mfq_program *program, const mfq_bounds *box)
{
    mfq_interval of_term[MFQ_MOST_FORMULA_TERMS];
    mfq_bound_terms(program, box, of_term);
    for (int i = 0; i < program->count; i++)
        if (mfq_arity(program->term[i].operation) > 0 &&
            !is_tame(program->term + i, of_term[i], of_term))
            return false;
    return true;
}
