#include "formula/parse.h"

#include "base/fail.h"
#include "base/vector.h"
#include "io/number.h"

#include <ctype.h>
#include <string.h>

enum { DEEPEST = 500, MOST_ARGUMENTS = 256 };

/* The first failure stays in `status`, and ends the text. */
typedef struct parser {
    const char *text, *at;
    const char *const *variables;
    mfq_terms *terms;
    int depth;
    mfq_status status;
} parser;

static int fail(parser *p, const char *fault)
{
    if (!p->status && *p->at)
        p->status = mfq_fail(MFQ_INVALID_ARGUMENT, "%s at \"%.16s\", character %td", fault, p->at,
                             p->at - p->text + 1);
    else if (!p->status)
        p->status = mfq_fail(MFQ_INVALID_ARGUMENT, "%s at its end", fault);
    p->at += strlen(p->at);
    return mfq_number(p->terms, 0);
}

static bool takes(parser *p, const char *sign)
{
    p->at += strspn(p->at, " \t\r\n");
    const bool is_there = strncmp(p->at, sign, strlen(sign)) == 0;
    p->at += is_there ? strlen(sign) : 0;
    return is_there;
}

static int choice(parser *p);

static int number(parser *p)
{
    static const char digits[] = "0123456789";
    const char *end = p->at + strspn(p->at, "0123456789.");
    if (*end == 'e' || *end == 'E') {
        const char *exponent = end + 1 + (end[1] == '-' || end[1] == '+');
        end = strspn(exponent, digits) ? exponent + strspn(exponent, digits) : end;
    }
    double value = 0;
    if (!mfq_parse_number(p->at, end - p->at, &value))
        return fail(p, "a number is misspelt");
    p->at = end;
    return mfq_number(p->terms, value);
}

static bool is_named(const char *name, size_t length, const char *wanted)
{
    return strlen(wanted) == length && strncmp(name, wanted, length) == 0;
}

/* Returns -1 unless there is such a function of one argument. */
static int function_of_one(mfq_terms *t, const char *name, size_t length, int a)
{
    for (int f = 0; f < MFQ_FUNCTIONS; f++)
        if (is_named(name, length, mfq_functions[f].name))
            return mfq_called(t, (mfq_function_name)f, a);
    if (is_named(name, length, "ln"))
        return mfq_called(t, MFQ_LOG, a);
    if (is_named(name, length, "log2") || is_named(name, length, "log10"))
        return mfq_apply(t, MFQ_OP_DIVIDE, mfq_called(t, MFQ_LOG, a),
                         mfq_number(t, log(length == 4 ? 2 : 10)));
    if (is_named(name, length, "tan"))
        return mfq_apply(t, MFQ_OP_DIVIDE, mfq_called(t, MFQ_SIN, a), mfq_called(t, MFQ_COS, a));
    if (is_named(name, length, "rint"))
        return mfq_called(t, MFQ_FLOOR, mfq_apply(t, MFQ_OP_ADD, a, mfq_number(t, 0.5)));
    if (is_named(name, length, "sign"))
        return mfq_apply(t, MFQ_OP_SUBTRACT, mfq_apply(t, MFQ_OP_LESS, mfq_number(t, 0), a),
                         mfq_apply(t, MFQ_OP_LESS, a, mfq_number(t, 0)));
    return is_named(name, length, "sqrt")  ? mfq_raised(t, a, 0.5)
           : is_named(name, length, "abs") ? mfq_apply(t, MFQ_OP_ABS, a, 0)
                                           : -1;
}

/* Likewise for any number of them. */
static int function_of(mfq_terms *t, const char *name, size_t length, int count, const int *of)
{
    const bool is_hypot = is_named(name, length, "hypot"), is_mean = is_named(name, length, "avg");
    if (count == 2 && (is_named(name, length, "pow") || is_named(name, length, "atan2")))
        return mfq_apply(t, *name == 'p' ? MFQ_OP_POWER : MFQ_OP_ATAN2, of[0], of[1]);
    const mfq_operation join = is_named(name, length, "min")   ? MFQ_OP_MIN
                               : is_named(name, length, "max") ? MFQ_OP_MAX
                                                               : MFQ_OP_ADD;
    if (join == MFQ_OP_ADD && !is_hypot && !is_mean && !is_named(name, length, "sum"))
        return count == 1 ? function_of_one(t, name, length, *of) : -1;
    if (is_hypot && count == 1)
        return mfq_apply(t, MFQ_OP_ABS, *of, 0);
    int all = mfq_raised(t, *of, 1 + is_hypot);
    for (int i = 1; i < count; i++)
        all = mfq_apply(t, join, all, mfq_raised(t, of[i], 1 + is_hypot));
    return is_mean ? mfq_apply(t, MFQ_OP_DIVIDE, all, mfq_number(t, count))
                   : mfq_raised(t, all, is_hypot ? 0.5 : 1);
}

static int named(parser *p)
{
    const char *name = p->at;
    while (isalnum((unsigned char)*p->at) || *p->at == '_')
        p->at++;
    const size_t length = (size_t)(p->at - name);
    if (takes(p, "(")) {
        int of[MOST_ARGUMENTS], count = 0;
        do
            of[count++] = choice(p);
        while (count < MOST_ARGUMENTS && takes(p, ","));
        const int found = takes(p, ")") ? function_of(p->terms, name, length, count, of)
                                        : fail(p, "a ) is missing");
        p->at = found < 0 && !p->status ? name : p->at;
        return found < 0 ? fail(p, "no function has this name and so many arguments") : found;
    }
    for (int k = 0; p->variables[k]; k++)
        if (is_named(name, length, p->variables[k]))
            return mfq_make_term(p->terms, (mfq_term){MFQ_OP_VARIABLE, {0}, k});
    if (is_named(name, length, "pi"))
        return mfq_number(p->terms, MFQ_PI);
    if (is_named(name, length, "e"))
        return mfq_number(p->terms, exp(1));
    p->at = name;
    return fail(p, "a name is unknown");
}

/* A variable whose name is no word. */
static int quoted(parser *p)
{
    const char *name = p->at, *end = strchr(name, '"');
    for (int k = 0; end && p->variables[k]; k++)
        if (is_named(name, (size_t)(end - name), p->variables[k])) {
            p->at = end + 1;
            return mfq_make_term(p->terms, (mfq_term){MFQ_OP_VARIABLE, {0}, k});
        }
    return fail(p, end ? "a name is unknown" : "a closing \" is missing");
}

static int operand(parser *p)
{
    if (takes(p, "\""))
        return quoted(p);
    if (takes(p, "(")) {
        const int inner = choice(p);
        return takes(p, ")") ? inner : fail(p, "a ) is missing");
    }
    if (isdigit((unsigned char)*p->at) || *p->at == '.')
        return number(p);
    if (isalpha((unsigned char)*p->at) || *p->at == '_')
        return named(p);
    return fail(p, *p->at == '*' ? "a power is written x^2, not with two stars"
                   : *p->at && strchr("<>=", *p->at)
                       ? "inequalities have one of <, <=, > and >=, and this is more"
                       : "a number, a name or a ( is missing");
}

/* A sign binds less than a power, so -x^2 is negative. */
static int factor(parser *p)
{
    int found = 0;
    if (++p->depth > DEEPEST)
        found = fail(p, "it is nested too deeply");
    else if (takes(p, "-"))
        found = mfq_negated(p->terms, factor(p));
    else if (takes(p, "+"))
        found = factor(p);
    else if (takes(p, "!"))
        found = mfq_apply(p->terms, MFQ_OP_NOT, factor(p), 0);
    else if (found = operand(p), takes(p, "^"))
        found = mfq_apply(p->terms, MFQ_OP_POWER, found, factor(p));
    p->depth--;
    return found;
}

typedef int (*level)(parser *p);

/* From left to right. */
static int sequence(parser *p, level part, const char *const signs[2], mfq_operation first)
{
    for (int all = part(p);;) {
        const int k = takes(p, signs[0]) ? 0 : signs[1] && takes(p, signs[1]) ? 1 : -1;
        if (k < 0)
            return all;
        all = mfq_apply(p->terms, (mfq_operation)(first + k), all, part(p));
    }
}

static int product(parser *p)
{
    return sequence(p, factor, (const char *[]){"*", "/"}, MFQ_OP_MULTIPLY);
}

static int sum(parser *p)
{
    return sequence(p, product, (const char *[]){"+", "-"}, MFQ_OP_ADD);
}

/* A chain such as a < b < c holds if all its links do. */
static int comparison(parser *p)
{
    static const struct {
        const char *sign;
        mfq_operation operation;
    } links[] = {{"<=", MFQ_OP_AT_MOST}, {">=", MFQ_OP_AT_MOST}, {"<", MFQ_OP_LESS},
                 {">", MFQ_OP_LESS},     {"==", MFQ_OP_EQUAL},   {"=", MFQ_OP_EQUAL},
                 {"!=", MFQ_OP_EQUAL},   {NULL, MFQ_OP_EQUAL}};
    int left = sum(p), all = -1;
    for (int k = 0; links[k].sign; k++) {
        if (!takes(p, links[k].sign))
            continue;
        const int right = sum(p);
        const bool is_turned = *links[k].sign == '>';
        int link = mfq_apply(p->terms, links[k].operation, is_turned ? right : left,
                             is_turned ? left : right);
        link = *links[k].sign == '!' ? mfq_apply(p->terms, MFQ_OP_NOT, link, 0) : link;
        all = all < 0 ? link : mfq_apply(p->terms, MFQ_OP_AND, all, link);
        left = right;
        k = -1;
    }
    return all < 0 ? left : all;
}

static int conjunction(parser *p)
{
    return sequence(p, comparison, (const char *[]){"&&", NULL}, MFQ_OP_AND);
}

static int choice(parser *p)
{
    const int condition = sequence(p, conjunction, (const char *[]){"||", NULL}, MFQ_OP_OR);
    if (!takes(p, "?"))
        return condition;
    p->depth++;
    const int then = choice(p), otherwise = takes(p, ":") ? choice(p) : fail(p, "a : is missing");
    p->depth--;
    return mfq_make_term(p->terms, (mfq_term){MFQ_OP_CHOICE, {condition, then, otherwise}, 0});
}

mfq_status mfq_parse_formula(const char *text, const char *const *variables, mfq_terms *terms,
                             int *root)
{
    parser p = {text, text, variables, terms, 0, MFQ_OK};
    *root = choice(&p);
    if (*p.at)
        fail(&p, *p.at == ','                   ? "it is a list; write decimals with a point, not"
                 : *p.at == '&' || *p.at == '|' ? "inequalities are joined by && and ||, not"
                                                : "an operator is missing");
    return p.status || !terms->is_full
               ? p.status
               : mfq_fail(MFQ_INVALID_ARGUMENT, "it has more than %d operations",
                          MFQ_MOST_FORMULA_TERMS);
}
