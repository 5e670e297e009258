#include "cli/shape/expression.h"

#include "base/fail.h"
#include "base/memory.h"
#include "cli/common/message.h"
#include "formula/parse.h"

cli_status cli_expression_compile(const char *what, const char *text, mfq_terms **terms,
                                  cli_expression *formula)
{
    if (!*terms && !(*terms = mfq_calloc(1, sizeof **terms)))
        return cli_check(NULL, mfq_out_of_memory("reading the formula"));
    if (mfq_parse_formula(text, (const char *[]){"x", "y", "z", NULL}, *terms, &formula->root))
        return cli_usage_error(NULL, "%s \"%.200s\" is no formula in x, y and z: %s", what, text,
                               mfq_last_error());
    const mfq_status status =
        mfq_program_create((*terms)->term, formula->root, false, &formula->program);
    formula->dim = status || mfq_variables_of(&formula->program) < 3 ? 2 : 3;
    return cli_check(NULL, status);
}

double cli_expression_at(void *context, const double *x)
{
    return mfq_value_at(&((const cli_expression *)context)->program, x);
}
