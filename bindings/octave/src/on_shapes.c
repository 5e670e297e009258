/* The commands that need a shape but no nodes. */
#include "gateway.h"

#include <limits.h>
#include <math.h>

/* shape, integrand, goal, options -> integral, error, evaluations, why the goal was missed or '' */
void run_integrate_shape(struct call *call, const mxArray **in)
{
    const mxArray *handle = read_handle(call, "the integrand", in[1]);
    mfq_goal goal = MFQ_GOAL_INIT;
    read_fields(call, in[2], goal_fields, NULL, &goal);
    read_shape(call, in[0]);
    struct function integrand = {call, handle, mfq_shape_dim(call->shape)};
    const mfq_options options = read_options(call, in[3], integrand.dim);
    mfq_estimate result = MFQ_ESTIMATE_INIT;
    const mfq_status status =
        mfq_integrate_shape(call->shape, evaluate_many, &integrand, &goal, &options, &result);
    const bool is_missed = status == MFQ_NOT_CONVERGED;
    check(call, is_missed ? MFQ_OK : status);
    call->results[0] = mxCreateDoubleScalar(result.integral);
    call->results[1] = mxCreateDoubleScalar(result.error);
    call->results[2] = mxCreateDoubleScalar((double)result.nodes);
    call->results[3] = mxCreateString(is_missed ? mfq_last_error() : "");
}

static void read_boxes(struct call *call, const mxArray *given, int dim, int64_t *boxes)
{
    int64_t size;
    const double *counts = read_vector(call, "boxes", given, &size);
    if (size != 1 && size != dim)
        refuse(call, "boxes must be one number, or one for each of the %d axes", dim);
    for (int k = 0; k < dim; k++) {
        const double count = counts[size == 1 ? 0 : k];
        if (count != floor(count) || count < 1 || count > INT_MAX)
            refuse(call, "boxes must hold whole numbers from 1 to %d", INT_MAX);
        boxes[k] = (int64_t)count;
    }
}

static mxArray *write_cut_rules(const mfq_cut_rules *rules)
{
    const int64_t ny = rules->y_start[rules->count], nz = rules->z_start[rules->count];
    const struct member members[] = {
        {"box", write_from_one(rules->count, rules->box)},
        {"y_start", write_from_one(rules->count + 1, rules->y_start)},
        {"y", write_points(rules->dim, ny, rules->y)},
        {"w", write_points(1, ny, rules->w)},
        {"z_start", write_from_one(rules->count + 1, rules->z_start)},
        {"z", write_points(rules->dim, nz, rules->z)},
        {"normals", write_points(rules->dim, nz, rules->normals)},
        {"v", write_points(1, nz, rules->v)},
        {"whole", write_from_one(rules->whole ? rules->whole_count : 0, rules->whole)},
        {"whole_count", mxCreateDoubleScalar((double)rules->whole_count)},
        {0},
    };
    return write_struct(members);
}

/* shape, lower, upper, boxes, whether to compress, whether only to count whole boxes, options ->
 * rules */
void run_cut_boxes(struct call *call, const mxArray **in)
{
    read_shape(call, in[0]);
    const int dim = mfq_shape_dim(call->shape);
    mfq_grid grid = MFQ_GRID_INIT;
    read_axes(call, "lower", in[1], dim, grid.lower);
    read_axes(call, "upper", in[2], dim, grid.upper);
    read_boxes(call, in[3], dim, grid.boxes);
    grid.compress = read_flag(call, "compress", in[4]);
    grid.count_whole_only = read_flag(call, "count_whole_only", in[5]);
    const mfq_options options = read_options(call, in[6], dim);
    check(call, mfq_cut_boxes(call->shape, &grid, &options, &call->cut_rules));
    call->results[0] = write_cut_rules(call->cut_rules);
}

/* shape, points -> whether each lies inside */
void run_contains(struct call *call, const mxArray **in)
{
    read_shape(call, in[0]);
    const struct points at = read_points(call, "points", in[1], mfq_shape_dim(call->shape));
    for (int64_t i = 0; i < at.dim * at.count; i++)
        if (!isfinite(at.x[i]))
            refuse(call, "the points must be finite");
    call->results[0] = mxCreateLogicalMatrix(at.count, 1);
    mxLogical *is_inside = mxGetLogicals(call->results[0]);
    for (int64_t i = 0; i < at.count && !has_failed(call); i++)
        is_inside[i] = mfq_shape_contains(call->shape, at.x + at.dim * i);
    check(call, MFQ_OK);
}
