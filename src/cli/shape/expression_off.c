/* Stands in for expression.c in a build without muparser. */
#include "cli/shape/expression.h"

#include "cli/common/message.h"

#include <stddef.h>

#include <math.h>

cli_status cli_expression_compile(const char *what, const char *text, cli_expression *formula)
{
    (void)formula;
    return cli_usage_error(NULL,
                           "%s \"%s\" could only be a formula, and this mfquad was built without "
                           "muparser, which reads them",
                           what, text);
}

cli_status cli_expression_compile_domain(const char *what, const char *text,
                                         cli_expression *formula)
{
    return cli_expression_compile(what, text, formula);
}

double cli_expression_at(void *context, const double *x)
{
    (void)context, (void)x;
    return NAN;
}

void cli_expression_free(cli_expression *formula)
{
    (void)formula;
}
