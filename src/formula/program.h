/* One formula's terms alone, for its values and its bounds. Any thread may ask for those. */
#ifndef MFQ_FORMULA_PROGRAM_H
#define MFQ_FORMULA_PROGRAM_H

#include "base/space.h"
#include "formula/term.h"

typedef struct mfq_program {
    int count;
    mfq_term *term; /* the last is the formula */
    bool is_total;  /* a function takes the nearest argument for which it has a value */
} mfq_program;

/* The owner frees `term`. */
mfq_status mfq_program_create(const mfq_term *term, int root, bool is_total, mfq_program *program);

/* The number of variables up to the last that it uses. */
int mfq_variables_of(const mfq_program *program);

/* Each point has its variables side by side, and `stride` numbers from the next. */
void mfq_values_at(const mfq_program *program, int64_t count, const double *x, int stride,
                   double *values);
double mfq_value_at(const mfq_program *program, const double *x);

#endif
