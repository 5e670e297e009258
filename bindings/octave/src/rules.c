/* The commands that compute weights, and sum with them. */
#include "gateway.h"

#include <limits.h>
#include <math.h>

/* `y` may be NULL. */
static void read_nodes(struct call *call, const mxArray *y, const mxArray *z,
                       const mxArray *normals)
{
    const struct points boundary = read_points(call, "Z", z, 0);
    const struct points inside = y ? read_points(call, "Y", y, boundary.dim) : (struct points){0};
    const struct points outward = read_vectors(call, "normals", normals, boundary);
    check(call, mfq_nodes_create(boundary.dim, inside.count, inside.x, boundary.count, boundary.x,
                                 outward.x, &call->nodes));
}

static mfq_options read_options(struct call *call, const mxArray *given)
{
    mfq_options options = MFQ_OPTIONS_INIT;
    read_fields(call, given, options_fields, &options);
    return options;
}

static double *new_result(struct call *call, int index, int64_t rows, int columns)
{
    call->results[index] = mxCreateDoubleMatrix(rows, columns, mxREAL);
    return mxGetPr(call->results[index]);
}

/* Y or [], Z, normals, options, shape or [], whether to estimate -> w, v, report, companions of w
 * and of v */
void run_weights(struct call *call, const mxArray **in)
{
    const mfq_options options = read_options(call, in[3]);
    read_nodes(call, in[0], in[1], in[2]);
    if (!mxIsEmpty(in[4]))
        read_shape(call, in[4]);
    const int count = read_number(call, "estimate", in[5]) != 0 ? MFQ_COMPANIONS : 0;
    const mfq_nodes *nodes = call->nodes;
    const mfq_shape *shape = call->shape;
    const int64_t ny = mfq_nodes_ny(nodes), nz = mfq_nodes_nz(nodes);
    double *w = new_result(call, 0, ny, 1), *v = new_result(call, 1, nz, 1);
    double *cw = new_result(call, 3, ny, count), *cv = new_result(call, 4, nz, count);

    mfq_report report = MFQ_REPORT_INIT;
    mfq_status status;
    if (shape && count)
        status = mfq_weights_shape_companions(shape, nodes, &options, count, w, v, cw, cv, &report);
    else if (shape)
        status = mfq_weights_shape(shape, nodes, &options, w, v, &report);
    else if (count)
        status = mfq_weights_companions(nodes, &options, count, w, v, cw, cv, &report);
    else if (ny)
        status = mfq_weights(nodes, &options, w, v, &report);
    else
        status = mfq_weights_surface(nodes, &options, v, &report);
    check(call, status);
    call->results[2] = write_fields(report_fields, &report);
}

/* Z, normals, options, rim, tangents, the rim's length or [] -> v, u, report */
void run_open_surface(struct call *call, const mxArray **in)
{
    const mfq_options options = read_options(call, in[2]);
    read_nodes(call, NULL, in[0], in[1]);
    const struct points ends = read_points(call, "rim", in[3], mfq_nodes_dim(call->nodes));
    mfq_rim rim = MFQ_RIM_INIT;
    rim.count = ends.count;
    rim.points = ends.x;
    rim.tangents = read_vectors(call, "tangents", in[4], ends).x;
    rim.length = mxIsEmpty(in[5]) ? 0 : read_number(call, "rim_length", in[5]);
    double *v = new_result(call, 0, mfq_nodes_nz(call->nodes), 1);
    double *u = new_result(call, 1, rim.count, 1);
    mfq_report report = MFQ_REPORT_INIT;
    check(call, mfq_weights_open_surface(call->nodes, &rim, &options, v, u, &report));
    call->results[2] = write_fields(report_fields, &report);
}

/* Z, normals, options -> v, report */
void run_scan(struct call *call, const mxArray **in)
{
    const mfq_options options = read_options(call, in[2]);
    read_nodes(call, NULL, in[0], in[1]);
    double *v = new_result(call, 0, mfq_nodes_nz(call->nodes), 1);
    mfq_report report = MFQ_REPORT_INIT;
    check(call, mfq_weights_scan(call->nodes, &options, v, &report));
    call->results[1] = write_fields(report_fields, &report);
}

/* values, weights, companions or [] -> integral, error */
void run_integrate(struct call *call, const mxArray **in)
{
    int64_t given, n;
    const double *values = read_vector(call, "values", in[0], &given);
    const double *weights = read_vector(call, "weights", in[1], &n);
    if (given != n)
        refuse(call, "there are %lld weights but %lld values", (long long)n, (long long)given);
    const mxArray *companions = read_reals(call, "companions", in[2]);
    const int count = mxIsEmpty(companions) ? 0 : (int)fmin((double)mxGetN(companions), INT_MAX);
    if (count && (int64_t)mxGetM(companions) != n)
        refuse(call, "companions must have a row for each of the %lld weights", (long long)n);
    double *integral = new_result(call, 0, 1, 1), *error = new_result(call, 1, 1, 1);
    *error = NAN;
    check(call, mfq_integrate(n, values, weights, count, count ? mxGetPr(companions) : NULL,
                              integral, count ? error : NULL));
}
