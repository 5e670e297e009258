#include "formula/term.h"

#include <float.h>
#include <math.h>
#include <string.h>

const mfq_known_function mfq_functions[MFQ_FUNCTIONS] = {
    [MFQ_SIN] = {"sin", sin, -INFINITY, INFINITY},
    [MFQ_COS] = {"cos", cos, -INFINITY, INFINITY},
    [MFQ_EXP] = {"exp", exp, -INFINITY, INFINITY},
    [MFQ_LOG] = {"log", log, DBL_MIN, INFINITY},
    [MFQ_ASIN] = {"asin", asin, -1, 1},
    [MFQ_ACOS] = {"acos", acos, -1, 1},
    [MFQ_ATAN] = {"atan", atan, -INFINITY, INFINITY},
    [MFQ_SINH] = {"sinh", sinh, -INFINITY, INFINITY},
    [MFQ_COSH] = {"cosh", cosh, -INFINITY, INFINITY},
    [MFQ_TANH] = {"tanh", tanh, -INFINITY, INFINITY},
    [MFQ_ASINH] = {"asinh", asinh, -INFINITY, INFINITY},
    [MFQ_ACOSH] = {"acosh", acosh, 1, INFINITY},
    [MFQ_ATANH] = {"atanh", atanh, DBL_EPSILON - 1, 1 - DBL_EPSILON},
    [MFQ_FLOOR] = {"floor", floor, -INFINITY, INFINITY}};

void mfq_mark_terms(const mfq_term *term, int root, bool *is_used)
{
    memset(is_used, 0, (size_t)root * sizeof *is_used);
    is_used[root] = true;
    for (int i = root; i > 0; i--)
        for (int k = 0; is_used[i] && k < mfq_arity(term[i].operation); k++)
            is_used[term[i].of[k]] = true;
}
