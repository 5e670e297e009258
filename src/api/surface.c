#include "api/routes.h"

#include "api/scan.h"
#include "base/fail.h"
#include "base/memory.h"
#include "base/sized.h"
#include "hats/hats.h"
#include "problem/surface.h"

#include <string.h>

static mfq_status check_rim(int dim, const mfq_rim *rim)
{
    if (rim->count < 0 || rim->count > INT32_MAX / 2 ||
        (rim->count > 0 && (!rim->points || !rim->tangents)))
        return mfq_fail(MFQ_INVALID_ARGUMENT,
                        "rim.count is %" PRId64 ", which is out of range, or its points or "
                        "tangents are NULL",
                        rim->count);
    if (!(rim->length >= 0 && isfinite(rim->length)) || (dim == 2 && rim->length > 0))
        return mfq_fail(MFQ_INVALID_ARGUMENT,
                        "the rim's length is %g; it must be positive, or 0 if not given and for "
                        "the ends of a curve",
                        rim->length);
    return MFQ_OK;
}

/* Checks a rim node, and scales its tangent to unit length. */
static mfq_status take_rim_node(int dim, const mfq_rim *rim, int64_t index, double *tangent)
{
    double length = 0;
    bool finite = true;
    for (int k = 0; k < dim; k++) {
        length = hypot(length, rim->tangents[index * dim + k]);
        finite &= isfinite(rim->points[index * dim + k]) && isfinite(length);
    }
    if (!finite || length == 0)
        return mfq_fail(MFQ_INVALID_NODES, "rim node %" PRId64 ": %s; correct or remove the node",
                        index,
                        finite ? "its tangent is zero" : "its position or tangent is not finite");
    for (int k = 0; k < dim; k++)
        tangent[k] = rim->tangents[index * dim + k] / length;
    return MFQ_OK;
}

/* Writes the rim's points, which become the set's Y, and then its unit tangents to `both`. */
static mfq_status take_rim(int dim, const mfq_rim *rim, double *both)
{
    mfq_status status = MFQ_OK;
    for (int64_t i = 0; i < rim->count && !status; i++) {
        memcpy(both + i * dim, rim->points + i * dim, (size_t)dim * sizeof *both);
        status = take_rim_node(dim, rim, i, both + (rim->count + i) * dim);
    }
    return status;
}

static mfq_status solve_with_rim(mfq_call *call, const mfq_scan *scan, const mfq_rim *rim,
                                 mfq_outputs out)
{
    const mfq_nodes *given = call->nodes;
    mfq_nodes with_rim = scan->nodes;
    with_rim.ny = rim->count;
    with_rim.y = mfq_alloc(2 * rim->count * given->dim, sizeof(double));
    if (!with_rim.y)
        return mfq_out_of_memory("copying the rim");
    call->nodes = &with_rim;
    call->tangents = with_rim.y + rim->count * given->dim;
    call->rim_length = rim->length;
    call->found_rim = scan->rim.length > 0 ? &scan->rim : NULL;
    if (*scan->strays)
        mfq_warn(&call->report, MFQ_WARNING_NODES_LEFT_OUT, "%s", scan->strays);
    mfq_status status = take_rim(given->dim, rim, with_rim.y);
    if (!status)
        status = mfq_solve_problem(call, &mfq_surface_problem, out);
    call->nodes = given;
    call->found_rim = NULL;
    mfq_free(with_rim.y);
    return status;
}

mfq_status mfq_solve_surface(mfq_call *call, const mfq_rim *rim, bool finds_rim, mfq_outputs out)
{
    const int dim = call->nodes->dim;
    if (dim != 2 && dim != 3)
        return mfq_fail(MFQ_UNSUPPORTED,
                        "a surface alone must lie in 2 or 3 dimensions, not %d; give interior "
                        "nodes too",
                        dim);
    mfq_rim own = MFQ_RIM_INIT;
    mfq_status status = mfq_copy_in("rim", MFQ_RIM, rim, &own);
    if (status || (status = check_rim(dim, &own)))
        return status;
    if (own.count == 0 && (status = mfq_solve_by_hats(call, NULL, out)) != MFQ_NO_RULE)
        return status;

    mfq_scan scan = {0};
    status = mfq_scan_create(call->nodes, finds_rim, &scan);
    if (finds_rim)
        own = (mfq_rim){sizeof own, scan.rim.points.count / dim, scan.rim.points.items,
                        scan.rim.tangents.items, 0};
    if (!status)
        status = solve_with_rim(call, &scan, &own, out);
    if (!status) {
        mfq_clear_strays(&scan, 1, out.v);
        mfq_clear_strays(&scan, call->rules - 1, out.companion_v);
    }
    mfq_scan_free(&scan);
    return status;
}
