/* The program's formulas in x, y and z. */
#ifndef MFQ_CLI_SHAPE_EXPRESSION_H
#define MFQ_CLI_SHAPE_EXPRESSION_H

#include "cli/common/command.h"
#include "formula/program.h"
#include "formula/terms.h"

/* Starts as {0}. Whatever a call returns, the owner frees the program's terms. */
typedef struct cli_expression {
    int root; /* among the terms */
    mfq_program program;
    int dim; /* 3 if the formula uses z, else 2 */
} cli_expression;

/* Adds to the terms, which it makes if they are NULL. `what` names the text in a message. */
cli_status cli_expression_compile(const char *what, const char *text, mfq_terms **terms,
                                  cli_expression *formula);

/* An mfq_function whose context is a cli_expression. */
double cli_expression_at(void *context, const double *x);

#endif
