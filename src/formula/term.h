/* One step of a formula, which applies an operation to earlier ones. */
#ifndef MFQ_FORMULA_TERM_H
#define MFQ_FORMULA_TERM_H

#include <mfquad/status.h>

#include <stdbool.h>
#include <stdint.h>

typedef enum mfq_operation {
    MFQ_OP_NUMBER,
    MFQ_OP_VARIABLE, /* whose index is the number */
    /* Of one term. */
    MFQ_OP_NEGATE,
    MFQ_OP_ABS,
    MFQ_OP_WHOLE_POWER,  /* the number is the exponent, and at least 2 */
    MFQ_OP_BROKEN_POWER, /* likewise, but positive and not whole */
    MFQ_OP_CALL,         /* the number is a place in mfq_functions */
    /* Of two. */
    MFQ_OP_ADD,
    MFQ_OP_SUBTRACT,
    MFQ_OP_MULTIPLY,
    MFQ_OP_DIVIDE,
    MFQ_OP_POWER,
    MFQ_OP_ATAN2,
    MFQ_OP_MIN,
    MFQ_OP_MAX,
    /* Conditions, which are 1 or 0. */
    MFQ_OP_LESS,
    MFQ_OP_AT_MOST,
    MFQ_OP_EQUAL,
    MFQ_OP_AND,
    MFQ_OP_OR,
    MFQ_OP_NOT,
    /* Of three: a ? b : c. */
    MFQ_OP_CHOICE
} mfq_operation;

typedef struct mfq_term {
    mfq_operation operation;
    int of[3]; /* the unused ones are 0 */
    double number;
} mfq_term;

static inline int mfq_arity(mfq_operation operation)
{
    return operation < MFQ_OP_NEGATE                           ? 0
           : operation < MFQ_OP_ADD || operation == MFQ_OP_NOT ? 1
                                                               : 2 + (operation == MFQ_OP_CHOICE);
}

static inline bool mfq_is_condition(mfq_operation operation)
{
    return operation >= MFQ_OP_LESS && operation <= MFQ_OP_NOT;
}

typedef enum mfq_function_name {
    MFQ_SIN,
    MFQ_COS,
    MFQ_EXP,
    MFQ_LOG,
    MFQ_ASIN,
    MFQ_ACOS,
    MFQ_ATAN,
    MFQ_SINH,
    MFQ_COSH,
    MFQ_TANH,
    MFQ_ASINH,
    MFQ_ACOSH,
    MFQ_ATANH,
    MFQ_FLOOR,
    MFQ_FUNCTIONS
} mfq_function_name;

typedef struct mfq_known_function {
    const char *name;
    double (*at)(double);
    double least, most; /* of the arguments for which it has a value */
} mfq_known_function;

extern const mfq_known_function mfq_functions[MFQ_FUNCTIONS];

enum { MFQ_MOST_FORMULA_TERMS = 1 << 14 };

/* Marks the terms that `root` is made of. `is_used` has room for root + 1. */
void mfq_mark_terms(const mfq_term *term, int root, bool *is_used);

#endif
