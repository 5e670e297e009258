#include "formula/program.h"

#include "base/fail.h"
#include "base/lanes.h"
#include "base/memory.h"

enum { MOST_AT_ONCE = 64 }; /* points */

mfq_status mfq_program_create(const mfq_term *term, int root, bool is_total, mfq_program *program)
{
    bool is_used[MFQ_MOST_FORMULA_TERMS];
    int16_t place[MFQ_MOST_FORMULA_TERMS];
    mfq_mark_terms(term, root, is_used);
    int count = 0;
    for (int i = 0; i <= root; count += is_used[i++])
        place[i] = (int16_t)count;
    *program = (mfq_program){count, mfq_alloc(count, sizeof *term), is_total};
    if (!program->term)
        return mfq_out_of_memory("reading the formula");
    for (int i = 0; i <= root; i++) {
        if (!is_used[i])
            continue;
        program->term[place[i]] = term[i];
        for (int k = 0; k < mfq_arity(term[i].operation); k++)
            program->term[place[i]].of[k] = place[term[i].of[k]];
    }
    return MFQ_OK;
}

int mfq_variables_of(const mfq_program *program)
{
    int64_t count = 0;
    for (const mfq_term *t = program->term; t < program->term + program->count; t++)
        count = t->operation == MFQ_OP_VARIABLE ? mfq_max(count, (int)t->number + 1) : count;
    return (int)count;
}

#define EACH(value)                                                                                \
    for (int i = 0; i < n; i++)                                                                    \
        out[i] = (value);                                                                          \
    break

static inline void raise_all(int n, const double *a, int exponent, double *restrict out)
{
    for (int i = 0; i < n; i++)
        out[i] = a[i];
    for (int bit = ilogb(exponent) - 1; bit >= 0; bit--)
        for (int i = 0; i < n; i++)
            out[i] *= exponent >> bit & 1 ? out[i] * a[i] : out[i];
}

static inline void apply_to_one(const mfq_term *t, bool is_total, int n, const double *a,
                                double *restrict out)
{
    const mfq_known_function *f =
        mfq_functions + (t->operation == MFQ_OP_CALL ? (int)t->number : 0);
    const double least = !is_total ? -INFINITY : t->operation == MFQ_OP_CALL ? f->least : 0;
    const double most = is_total ? f->most : INFINITY;
    switch (t->operation) {
    case MFQ_OP_NEGATE:
        EACH(-a[i]);
    case MFQ_OP_ABS:
        EACH(fabs(a[i]));
    case MFQ_OP_NOT:
        EACH(a[i] == 0);
    case MFQ_OP_WHOLE_POWER:
        raise_all(n, a, (int)t->number, out);
        break;
    case MFQ_OP_BROKEN_POWER:
        if (t->number == 0.5) {
            EACH(sqrt(a[i] < least ? least : a[i]));
        }
        EACH(pow(a[i] < least ? least : a[i], t->number));
    default:
        EACH(f->at(a[i] < least ? least : a[i] > most ? most : a[i]));
    }
}

/* What has no value stays so in a least or a greatest one. */
static inline void apply_to_two(mfq_operation operation, int n, const double *a, const double *b,
                                double *restrict out)
{
    switch (operation) {
    case MFQ_OP_ADD:
        EACH(a[i] + b[i]);
    case MFQ_OP_SUBTRACT:
        EACH(a[i] - b[i]);
    case MFQ_OP_MULTIPLY:
        EACH(a[i] * b[i]);
    case MFQ_OP_DIVIDE:
        EACH(a[i] / b[i]);
    case MFQ_OP_POWER:
        EACH(pow(a[i], b[i]));
    case MFQ_OP_ATAN2:
        EACH(atan2(a[i], b[i]));
    case MFQ_OP_MIN:
        EACH(a[i] < b[i] || isnan(a[i]) ? a[i] : b[i]);
    case MFQ_OP_MAX:
        EACH(a[i] > b[i] || isnan(a[i]) ? a[i] : b[i]);
    case MFQ_OP_LESS:
        EACH(a[i] < b[i]);
    case MFQ_OP_AT_MOST:
        EACH(a[i] <= b[i]);
    case MFQ_OP_EQUAL:
        EACH(a[i] == b[i]);
    case MFQ_OP_AND:
        EACH(a[i] != 0 && b[i] != 0);
    default:
        EACH(a[i] != 0 || b[i] != 0);
    }
}

/* `room` gets a row of n values for each term. */
static inline void run(const mfq_program *program, int n, const double *x, int stride, double *room)
{
    double *out = room;
    for (const mfq_term *t = program->term; t < program->term + program->count; t++, out += n) {
        const double *a = room + n * t->of[0], *b = room + n * t->of[1], *c = room + n * t->of[2];
        switch (mfq_arity(t->operation)) {
        case 0:
            EACH(t->operation == MFQ_OP_NUMBER ? t->number : x[i * stride + (int)t->number]);
        case 1:
            apply_to_one(t, program->is_total, n, a, out);
            break;
        case 2:
            apply_to_two(t->operation, n, a, b, out);
            break;
        default:
            EACH(a[i] != 0 ? b[i] : c[i]);
        }
    }
}

MFQ_KERNEL static void run_all(const mfq_program *program, int64_t count, const double *x,
                               int stride, double *values)
{
    double room[MFQ_MOST_FORMULA_TERMS];
    const int64_t most = mfq_min(MOST_AT_ONCE, MFQ_MOST_FORMULA_TERMS / program->count);
    for (int64_t first = 0; first < count; first += most) {
        const int n = (int)mfq_min(most, count - first);
        run(program, n, x + first * stride, stride, room);
        for (int i = 0; i < n; i++)
            values[first + i] = room[(program->count - 1) * n + i];
    }
}

void mfq_values_at(const mfq_program *program, int64_t count, const double *x, int stride,
                   double *values)
{
    run_all(program, count, x, stride, values);
}

double mfq_value_at(const mfq_program *program, const double *x)
{
    double room[MFQ_MOST_FORMULA_TERMS];
    run(program, 1, x, 0, room);
    // NOLINTNEXTLINE(clang-analyzer-core.uninitialized.*): a program has a term
    return room[program->count - 1];
}
