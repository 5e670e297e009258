/* A formula in x, y and z, evaluated by muparser. */
#ifndef MFQ_CLI_SHAPE_EXPRESSION_H
#define MFQ_CLI_SHAPE_EXPRESSION_H

#include "cli/common/command.h"

#include <stdbool.h>

/* Starts as {0}, and must not move once compiled. Whatever a call returns, the owner frees it. */
typedef struct cli_expression {
    void *parser;
    int dim;     /* 3 if the formula uses z, else 2; the owner may raise it */
    bool varies; /* it uses x, y or z */
    double x[3];
} cli_expression;

/* `what` names the text in a message. */
cli_status cli_expression_compile(const char *what, const char *text, cli_expression *formula);

/* The same for a domain. Inequalities joined by && become a function that is negative in it. */
cli_status cli_expression_compile_domain(const char *what, const char *text,
                                         cli_expression *formula);

/* An mfq_function whose context is a cli_expression. */
double cli_expression_at(void *context, const double *x);

void cli_expression_free(cli_expression *formula);

#endif
