/* The host's arrays, with a point in each row, as those of C and back. */
#include "gateway.h"

#include <limits.h>
#include <math.h>

enum { MOST_COORDINATES = 4 };

static const mxArray *converted(const mxArray *given, const char *function)
{
    mxArray *in = (mxArray *)given;
    mxArray *out = NULL;
    mexCallMATLAB(1, &out, 1, &in, function);
    return out;
}

const mxArray *read_reals(struct call *call, const char *name, const mxArray *given)
{
    if (!(mxIsNumeric(given) || mxIsLogical(given)) || mxIsComplex(given))
        refuse(call, "%s must hold real numbers", name);
    if (mxGetNumberOfDimensions(given) > 2)
        refuse(call, "%s has more than two dimensions", name);
    if (mxIsSparse(given))
        given = converted(given, "full");
    return mxIsDouble(given) ? given : converted(given, "double");
}

const double *read_vector(struct call *call, const char *name, const mxArray *given, int64_t *size)
{
    const mxArray *array = read_reals(call, name, given);
    if (mxGetM(array) > 1 && mxGetN(array) > 1)
        refuse(call, "%s is %zu-by-%zu; it must be a vector", name, mxGetM(array), mxGetN(array));
    *size = (int64_t)mxGetNumberOfElements(array);
    return mxGetPr(array);
}

double read_number(struct call *call, const char *name, const mxArray *given)
{
    const mxArray *array = read_reals(call, name, given);
    if (mxGetNumberOfElements(array) != 1)
        refuse(call, "%s must be one number", name);
    return mxGetScalar(array);
}

double read_whole(struct call *call, const char *name, const mxArray *given, double least,
                  double most)
{
    const double value = read_number(call, name, given);
    if (value != floor(value) || value < least || value > most)
        refuse(call, "%s is %g; it must be a whole number from %.0f to %.0f", name, value, least,
               most);
    return value;
}

bool read_flag(struct call *call, const char *name, const mxArray *given)
{
    return !mxIsEmpty(given) && read_whole(call, name, given, 0, 1) != 0;
}

void read_axes(struct call *call, const char *name, const mxArray *given, int dim, double to[3])
{
    int64_t size;
    const double *from = read_vector(call, name, given, &size);
    if (size != dim)
        refuse(call, "%s must have a number for each of the %d axes", name, dim);
    for (int k = 0; k < dim && k < 3; k++)
        to[k] = from[k];
}

const char *read_text(struct call *call, const char *name, const mxArray *given)
{
    if (mxIsClass(given, "string"))
        given = converted(given, "char");
    if (!mxIsChar(given) || mxGetM(given) > 1)
        refuse(call, "%s must be text", name);
    return mxArrayToString(given);
}

struct points read_points(struct call *call, const char *name, const mxArray *given, int dim)
{
    const mxArray *array = read_reals(call, name, given);
    const size_t rows = mxGetM(array), columns = mxGetN(array);
    if (dim && mxIsEmpty(array))
        return (struct points){.dim = dim};
    if (dim && columns != (size_t)dim)
        refuse(call, "%s is %zu-by-%zu; it must be n-by-%d, with a row for each point", name, rows,
               columns, dim);
    if (columns == 0 || columns > MOST_COORDINATES)
        refuse(call, "%s is %zu-by-%zu; it must be n-by-dim, with a row for each point", name, rows,
               columns);
    const double *from = mxGetPr(array);
    double *x = mxMalloc((rows * columns + 1) * sizeof *x);
    for (size_t i = 0; i < rows; i++)
        for (size_t k = 0; k < columns; k++)
            x[i * columns + k] = from[k * rows + i];
    return (struct points){(int)columns, (int64_t)rows, x};
}

struct points read_vectors(struct call *call, const char *name, const mxArray *given,
                           struct points at)
{
    const struct points vectors = read_points(call, name, given, at.dim);
    if (vectors.count != at.count)
        refuse(call, "there are %lld nodes but %lld %s", (long long)at.count,
               (long long)vectors.count, name);
    return vectors;
}

const double *read_columns(struct call *call, const char *name, const mxArray *given, int64_t n,
                           int *count)
{
    const mxArray *array = read_reals(call, name, given);
    const bool is_row = mxGetM(array) == 1 && (int64_t)mxGetN(array) == n;
    if (!is_row && ((int64_t)mxGetM(array) != n || mxGetN(array) == 0 || mxGetN(array) > INT_MAX))
        refuse(call, "%s must have a row for each of its %lld nodes", name, (long long)n);
    *count = is_row ? 1 : (int)mxGetN(array);
    return mxGetPr(array);
}

void read_from_one(struct call *call, const char *name, const mxArray *array, int64_t most,
                   int64_t *numbers)
{
    const size_t rows = mxGetM(array), columns = mxGetN(array);
    const double *from = mxGetPr(array);
    for (size_t i = 0; i < rows; i++)
        for (size_t k = 0; k < columns; k++) {
            const double index = from[k * rows + i];
            if (!(index >= 1 && index <= (double)most) || (double)(int64_t)index != index)
                refuse(call, "%s must hold whole numbers from 1 to %lld, but row %zu has %.15g",
                       name, (long long)most, i + 1, index);
            *numbers++ = (int64_t)index - 1;
        }
}

mxArray *write_from_one(int64_t count, const int64_t *numbers)
{
    mxArray *column = mxCreateDoubleMatrix(count, 1, mxREAL);
    double *to = mxGetPr(column);
    for (int64_t i = 0; i < count; i++)
        to[i] = (double)(numbers[i] + 1);
    return column;
}

mxArray *write_points(int dim, int64_t count, const double *x)
{
    mxArray *array = mxCreateDoubleMatrix(count, dim, mxREAL);
    double *to = mxGetPr(array);
    for (int64_t i = 0; i < count; i++)
        for (int k = 0; k < dim; k++)
            to[k * count + i] = x[i * dim + k];
    return array;
}
