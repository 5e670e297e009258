/* From a formula's text to its terms. docs/formulas.md has the syntax. */
#ifndef MFQ_FORMULA_PARSE_H
#define MFQ_FORMULA_PARSE_H

#include "formula/terms.h"

/* The names of the variables end with NULL. A failure's message says what is wrong, and where. */
mfq_status mfq_parse_formula(const char *text, const char *const *variables, mfq_terms *terms,
                             int *root);

#endif
