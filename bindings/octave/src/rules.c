/* The commands that compute weights, and sum with them. */
#include "gateway.h"

#include <limits.h>
#include <math.h>

enum { MOST_COMPANIONS = 64 }; /* checked here too, since their room is made before the call */

static double *new_result(struct call *call, int index, int64_t rows, int columns)
{
    call->results[index] = mxCreateDoubleMatrix(rows, columns, mxREAL);
    return mxGetPr(call->results[index]);
}

static int read_companions(struct call *call, const mxArray *companions)
{
    return mxIsEmpty(companions)
               ? MFQ_COMPANIONS
               : (int)read_whole(call, "companions", companions, 0, MOST_COMPANIONS);
}

void write_rule(struct call *call, const mfq_options *options, const mxArray *companions)
{
    const int count = read_companions(call, companions);
    const mfq_nodes *nodes = call->nodes;
    const mfq_shape *shape = call->shape;
    const int64_t ny = mfq_nodes_ny(nodes), nz = mfq_nodes_nz(nodes);
    double *w = new_result(call, 0, ny, 1), *v = new_result(call, 1, nz, 1);
    double *cw = new_result(call, 3, ny, count), *cv = new_result(call, 4, nz, count);

    mfq_report report = MFQ_REPORT_INIT;
    mfq_status status;
    if (shape && count)
        status = mfq_weights_shape_companions(shape, nodes, options, count, w, v, cw, cv, &report);
    else if (shape)
        status = mfq_weights_shape(shape, nodes, options, w, v, &report);
    else if (count)
        status = mfq_weights_companions(nodes, options, count, w, v, cw, cv, &report);
    else if (ny)
        status = mfq_weights(nodes, options, w, v, &report);
    else
        status = mfq_weights_surface(nodes, options, v, &report);
    check(call, status);
    call->results[2] = write_fields(report_fields, &report);
}

/* Y or [], Z, normals, options, shape or [], companions -> the results of write_rule() */
void run_weights(struct call *call, const mxArray **in)
{
    read_nodes(call, in[0], in[1], in[2]);
    const mfq_options options = read_options(call, in[3], mfq_nodes_dim(call->nodes));
    if (!mxIsEmpty(in[4]))
        read_shape(call, in[4]);
    write_rule(call, &options, in[5]);
}

/* Z, normals, options, rim, tangents, the rim's length or [], companions -> v, u, report, and
 * the companions of v and u */
void run_open_surface(struct call *call, const mxArray **in)
{
    read_nodes(call, NULL, in[0], in[1]);
    const mfq_options options = read_options(call, in[2], mfq_nodes_dim(call->nodes));
    const struct points ends = read_points(call, "rim", in[3], mfq_nodes_dim(call->nodes));
    mfq_rim rim = MFQ_RIM_INIT;
    rim.count = ends.count;
    rim.points = ends.x;
    rim.tangents = read_vectors(call, "tangents", in[4], ends).x;
    rim.length = mxIsEmpty(in[5]) ? 0 : read_number(call, "rim_length", in[5]);
    double *v = new_result(call, 0, mfq_nodes_nz(call->nodes), 1);
    double *u = new_result(call, 1, rim.count, 1);
    mfq_report report = MFQ_REPORT_INIT;
    const int count = read_companions(call, in[6]);
    double *cv = new_result(call, 3, mfq_nodes_nz(call->nodes), count);
    double *cu = new_result(call, 4, rim.count, count);
    check(call, count ? mfq_weights_open_surface_companions(call->nodes, &rim, &options, count, v,
                                                            u, cv, cu, &report)
                      : mfq_weights_open_surface(call->nodes, &rim, &options, v, u, &report));
    call->results[2] = write_fields(report_fields, &report);
}

/* Z, normals, options, companions -> v, report, v's companions */
void run_scan(struct call *call, const mxArray **in)
{
    read_nodes(call, NULL, in[0], in[1]);
    const mfq_options options = read_options(call, in[2], mfq_nodes_dim(call->nodes));
    double *v = new_result(call, 0, mfq_nodes_nz(call->nodes), 1);
    mfq_report report = MFQ_REPORT_INIT;
    const int count = read_companions(call, in[3]);
    double *cv = new_result(call, 2, mfq_nodes_nz(call->nodes), count);
    check(call, count ? mfq_weights_scan_companions(call->nodes, &options, count, v, cv, &report)
                      : mfq_weights_scan(call->nodes, &options, v, &report));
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

/* Y, Z, normals, w, v, order, self-check, point, power or [] for the logarithm, options -> w,
 * warnings */
void run_singular_weights(struct call *call, const mxArray **in)
{
    read_nodes(call, in[0], in[1], in[2]);
    const int64_t ny = mfq_nodes_ny(call->nodes), nz = mfq_nodes_nz(call->nodes);
    int count, v_count;
    const double *w = read_columns(call, "w", in[3], ny, &count);
    const double *v = read_columns(call, "v", in[4], nz, &v_count);
    if (count != v_count)
        refuse(call, "w has %d rules but v has %d", count, v_count);
    mfq_report given = MFQ_REPORT_INIT;
    given.order = (int)read_whole(call, "the report's order", in[5], 1, INT_MAX);
    given.self_check = read_number(call, "the report's self_check", in[6]);
    mfq_singularity singularity = MFQ_SINGULARITY_INIT;
    read_axes(call, "point", in[7], mfq_nodes_dim(call->nodes), singularity.point);
    singularity.is_log = mxIsEmpty(in[8]);
    singularity.power = singularity.is_log ? 0 : read_number(call, "power", in[8]);
    const mfq_options options = read_options(call, in[9], mfq_nodes_dim(call->nodes));

    double *singular_w = new_result(call, 0, ny, count);
    for (int r = 0; r < count; r++) {
        mfq_report report = given;
        check(call, mfq_weights_singular(call->nodes, &singularity, &options, w + r * ny,
                                         v + r * nz, singular_w + r * ny, &report));
        if (r == 0)
            call->results[1] = mxCreateString(report.warning_text);
    }
}

/* nodes, values, weights, order or [], total or [] -> errors */
void run_locate_error(struct call *call, const mxArray **in)
{
    const struct points at = read_points(call, "nodes", in[0], 0);
    int64_t value_count, weight_count;
    const double *values = read_vector(call, "values", in[1], &value_count);
    const double *weights = read_vector(call, "weights", in[2], &weight_count);
    if (value_count != at.count || weight_count != at.count)
        refuse(call, "there must be one value and one weight for each of the %lld nodes",
               (long long)at.count);
    const int order = mxIsEmpty(in[3]) ? 0 : (int)read_whole(call, "order", in[3], 0, INT_MAX);
    const double total = mxIsEmpty(in[4]) ? 1 : read_number(call, "total", in[4]);
    double *errors = new_result(call, 0, at.count, 1);
    check(call, mfq_locate_error(at.dim, at.count, at.x, values, weights, order, total, errors));
}
