/* The terms of formulas, which are simplified as they are made. */
#ifndef MFQ_FORMULA_TERMS_H
#define MFQ_FORMULA_TERMS_H

#include "formula/term.h"

/* Equal terms are stored once, so a term's index tells it from all others. */
typedef struct mfq_terms {
    int count;
    bool is_full; /* and so the terms that were made since are wrong */
    mfq_term term[MFQ_MOST_FORMULA_TERMS];
    int16_t slot[2 * MFQ_MOST_FORMULA_TERMS]; /* a hash table, of 1 + each index */
} mfq_terms;

/* These return the index of a term, which may be a simpler one with the same value. */
int mfq_make_term(mfq_terms *terms, mfq_term term);
int mfq_number(mfq_terms *terms, double number);
int mfq_apply(mfq_terms *terms, mfq_operation operation, int a, int b);
int mfq_negated(mfq_terms *terms, int a);
int mfq_raised(mfq_terms *terms, int a, double exponent);
int mfq_called(mfq_terms *terms, mfq_function_name name, int a);

/* `root` with the term `new` wherever it had `old`. */
int mfq_replaced(mfq_terms *terms, int root, int old, int new);

#endif
