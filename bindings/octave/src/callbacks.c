/* The user's functions, as the library calls them. Each handle is one of guarded.m: it gives its
 * values and [], or what it caught. An error cannot pass through the library, so it is kept for
 * check(). */
#include "gateway.h"

#include <math.h>
#include <string.h>

/* Destroys the argument. Writes `count` values, and returns whether the call has failed. */
static bool call_back(struct call *call, const mxArray *handle, mxArray *argument, int64_t count,
                      double *values)
{
    mxArray *in[] = {(mxArray *)handle, argument};
    mxArray *out[2] = {NULL, NULL};
    call->interrupt = feval_holding_interrupt(out, in);
    if (call->interrupt)
        return true;
    if (mxIsEmpty(out[1])) {
        if (count > 0)
            memcpy(values, mxGetPr(out[0]), count * sizeof *values);
        mxDestroyArray(out[1]);
    } else {
        call->failure = out[1];
    }
    mxDestroyArray(argument);
    mxDestroyArray(out[0]);
    return has_failed(call);
}

const mxArray *read_handle(struct call *call, const char *name, const mxArray *given)
{
    if (!mxIsClass(given, "function_handle"))
        refuse(call, "%s must be a function handle", name);
    return given;
}

int evaluate_many(void *function, int64_t count, const double *x, double *values)
{
    const struct function *f = function;
    return has_failed(f->call) ||
           call_back(f->call, f->handle, write_points(f->dim, count, x), count, values);
}

double evaluate(void *function, const double *x)
{
    double value = NAN;
    evaluate_many(function, 1, x, &value);
    return value;
}

void evaluate_patch(void *function, int64_t patch, const double *u, double *x)
{
    const struct function *f = function;
    const double place[] = {(double)(patch + 1), u[0], f->dim == 3 ? u[1] : 0};
    for (int k = 0; k < f->dim; k++)
        x[k] = NAN;
    if (!has_failed(f->call))
        call_back(f->call, f->handle, write_points(f->dim, 1, place), f->dim, x);
}

/* The handle gets the text, and the number if there is one, in a cell array. */
static void notify(struct call *call, const mxArray *handle, const char *text, const double *number)
{
    if (!handle || has_failed(call))
        return;
    mxArray *arguments = mxCreateCellMatrix(1, number ? 2 : 1);
    mxSetCell(arguments, 0, mxCreateString(text));
    if (number)
        mxSetCell(arguments, 1, mxCreateDoubleScalar(*number));
    call_back(call, handle, arguments, 0, NULL);
}

int report_progress(void *context, const char *phase, double fraction)
{
    struct call *call = context;
    notify(call, call->progress, phase, &fraction);
    return has_failed(call);
}

void report_line(void *context, const char *line)
{
    struct call *call = context;
    notify(call, call->trace, line, NULL);
}
