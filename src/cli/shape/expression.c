#include "cli/shape/expression.h"

#include "base/vector.h"
#include "cli/common/message.h"

#include <muParserDLL.h>

#include <stdio.h>
#include <string.h>

enum { LONGEST_FORMULA = 16000 }; /* within muparser's own limit */

static double hypotenuse(const double *sides, int count)
{
    return mfq_norm(count, sides);
}

static double power(double base, double exponent)
{
    return pow(base, exponent);
}

/* Messages quote `typed`, of which `text` may be a translation. */
static cli_status compile(const char *what, const char *typed, const char *text,
                          cli_expression *formula)
{
    static const char *const names[] = {"x", "y", "z"};
    void *parser = formula->parser = mupCreate(muBASETYPE_FLOAT);
    for (int k = 0; k < 3; k++)
        mupDefineVar(parser, names[k], formula->x + k);
    mupDefineConst(parser, "pi", MFQ_PI);
    mupDefineMultFun(parser, "hypot", hypotenuse, 1);
    mupDefineFun2(parser, "pow", power, 1);
    mupSetExpr(parser, text);
    int results = 0;
    if (!mupError(parser))
        mupEvalMulti(parser, &results);
    if (results == 0)
        return cli_usage_error(NULL, "%s \"%.200s\" is no formula in x, y and z: %s%s%s", what,
                               typed, mupGetErrorMsg(parser), strstr(text, "**") ? " " : "",
                               strstr(text, "**") ? "A power is written x^2." : "");
    if (results > 1)
        return cli_usage_error(NULL, "%s \"%.200s\" is a list; write decimals with a point", what,
                               typed);
    formula->dim = 2;
    formula->varies = mupGetExprVarNum(parser) > 0;
    for (int i = mupGetExprVarNum(parser) - 1; i >= 0; i--) {
        const char *name = NULL;
        double *variable = NULL;
        mupGetExprVar(parser, (unsigned)i, &name, &variable);
        formula->dim = variable == formula->x + 2 ? 3 : formula->dim;
    }
    return CLI_OK;
}

cli_status cli_expression_compile(const char *what, const char *text, cli_expression *formula)
{
    return compile(what, text, text, formula);
}

/* A part of a formula. */
typedef struct span {
    const char *begin, *end;
} span;

/* The first of some characters that stands outside all brackets, or the end. */
static const char *find_outermost(span text, const char *characters)
{
    for (int depth = 0; text.begin < text.end; text.begin++) {
        depth += (*text.begin == '(') - (*text.begin == ')');
        if (depth == 0 && strchr(characters, *text.begin))
            break;
    }
    return text.begin;
}

/* Without the spaces and the brackets around the whole. */
static span bare(span text)
{
    for (;;) {
        while (text.begin < text.end && *text.begin == ' ')
            text.begin++;
        while (text.begin < text.end && text.end[-1] == ' ')
            text.end--;
        if (text.begin == text.end || *text.begin != '(' ||
            find_outermost(text, ")") != text.end - 1)
            return text;
        text = (span){text.begin + 1, text.end - 1};
    }
}

static bool is_arithmetic(span text)
{
    return text.begin + strcspn(text.begin, "<>=!&|") >= text.end;
}

/* Signs such as =>, <> and << have no one meaning. */
static bool is_comparison(span sign)
{
    return sign.end == sign.begin + 1 || (sign.end == sign.begin + 2 && sign.begin[1] == '=');
}

/* Writes (a)-(b) for a<b, a<=b or a=b, and the reverse for a>b. A chain such as a<b<c is the
 * greatest of its links. */
static bool put_relations(FILE *out, span text)
{
    span left = {text.begin, find_outermost(text, "<>=")};
    const char *separator = "max(";
    bool valid = left.end < text.end && is_arithmetic(left);
    while (valid && left.end < text.end) {
        span right = {left.end + strspn(left.end, "<>="), text.end};
        right.end = find_outermost(right, "<>=");
        valid = is_comparison((span){left.end, right.begin}) && is_arithmetic(right);
        fprintf(out, "%s%s((%.*s)-(%.*s))", separator, *left.end == '>' ? "-" : "",
                (int)(left.end - left.begin), left.begin, (int)(right.end - right.begin),
                right.begin);
        separator = ",";
        left = right;
    }
    return valid && fputc(')', out) != EOF;
}

/* A union is the least of its functions, and an intersection the greatest. */
/* NOLINTNEXTLINE(misc-no-recursion): the length of the text bounds the depth */
static bool put_domain(FILE *out, span text)
{
    text = bare(text);
    const char *join = find_outermost(text, "|");
    join = join < text.end ? join : find_outermost(text, "&");
    if (join == text.end)
        return put_relations(out, text);
    return join[1] == join[0] && fputs(*join == '|' ? "min(" : "max(", out) != EOF &&
           put_domain(out, (span){text.begin, join}) && fputc(',', out) != EOF &&
           put_domain(out, (span){join + 2, text.end}) && fputc(')', out) != EOF;
}

cli_status cli_expression_compile_domain(const char *what, const char *text,
                                         cli_expression *formula)
{
    if (!strpbrk(text, "<>=") || strchr(text, '?'))
        return compile(what, text, text, formula);
    const size_t length = strlen(text);
    if (length > LONGEST_FORMULA / 4)
        return cli_usage_error(NULL, "%s has %zu characters, and may have %d", what, length,
                               LONGEST_FORMULA / 4);
    char function[LONGEST_FORMULA + 1] = {0};
    FILE *out = fmemopen(function, LONGEST_FORMULA, "w");
    const bool translated = out && put_domain(out, (span){text, text + length}) && fflush(out) == 0;
    if (out)
        fclose(out);
    if (!translated)
        return cli_usage_error(
            NULL,
            "%s \"%.200s\" must be inequalities with <, <=, > or >=, joined by && and ||, as "
            "x^2+y^2<1 && x>0, or one function that is negative inside",
            what, text);
    return compile(what, text, function, formula);
}

double cli_expression_at(void *context, const double *x)
{
    cli_expression *formula = context;
    memcpy(formula->x, x, (size_t)formula->dim * sizeof *x);
    return mupEval(formula->parser);
}

void cli_expression_free(cli_expression *formula)
{
    if (formula->parser)
        mupRelease(formula->parser);
}
