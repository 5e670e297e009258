#include "api/surface.h"

#include "api/scan.h"
#include "base/fail.h"
#include "base/memory.h"
#include "base/sized.h"
#include "base/threads.h"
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

static mfq_status run_with_rim(const mfq_scan *scan, const mfq_rim *rim, const mfq_options *options,
                               int companions, mfq_outputs out)
{
    const int dim = scan->nodes.dim;
    mfq_nodes with_rim = scan->nodes;
    with_rim.ny = rim->count;
    with_rim.y = mfq_alloc(2 * rim->count * dim, sizeof(double));
    mfq_status status =
        with_rim.y ? take_rim(dim, rim, with_rim.y) : mfq_out_of_memory("copying the rim");
    if (!status)
        status = mfq_run(&with_rim, options,
                         (mfq_errand){&mfq_surface_problem, .companions = companions,
                                      .tangents = with_rim.y + rim->count * dim,
                                      .rim_length = rim->length,
                                      .found_rim = scan->rim.length > 0 ? &scan->rim : NULL,
                                      .strays = scan->strays},
                         out);
    mfq_free(with_rim.y);
    return status;
}

static mfq_status run_scan(const mfq_nodes *nodes, const mfq_rim *rim, bool finds_rim,
                           const mfq_options *options, int companions, mfq_outputs out)
{
    mfq_options chosen;
    mfq_status status =
        nodes ? mfq_read_options(options, out.report, &chosen) : mfq_check_nodes(nodes);
    if (status || !nodes || chosen.variants)
        return status ? status : mfq_refuse_variants();
    const int dim = nodes->dim;
    if (dim != 2 && dim != 3)
        return mfq_fail(MFQ_UNSUPPORTED,
                        "a surface alone must lie in 2 or 3 dimensions, not %d; give interior "
                        "nodes too",
                        dim);
    mfq_rim own = MFQ_RIM_INIT;
    status = mfq_copy_in("rim", MFQ_RIM, rim, &own);
    rim = &own;
    if (!status)
        status = check_rim(dim, rim);
    if (status)
        return status;

    mfq_nodes alone = *nodes;
    alone.ny = 0;
    status = rim->count > 0
                 ? MFQ_NO_RULE
                 : mfq_run(&alone, &chosen,
                           (mfq_errand){.companions = companions, .is_by_hats = true}, out);
    if (status != MFQ_NO_RULE)
        return status;

    mfq_scan scan = {0};
    mfq_lease lease;
    status = mfq_lease_threads(mfq_choose_threads(nodes, &chosen), false, NULL, &lease);
    if (status)
        return status;
    status = mfq_scan_create(nodes, finds_rim, &scan);
    mfq_return_threads(&lease);
    if (finds_rim)
        own = (mfq_rim){sizeof own, scan.rim.points.count / dim, scan.rim.points.items,
                        scan.rim.tangents.items, 0};
    if (!status)
        status = run_with_rim(&scan, &own, &chosen, companions, out);
    if (!status) {
        mfq_clear_strays(&scan, 1, out.v);
        mfq_clear_strays(&scan, companions, out.companion_v);
    }
    mfq_scan_free(&scan);
    return status;
}

mfq_status mfq_run_surface(const mfq_nodes *nodes, const mfq_rim *rim, const mfq_options *options,
                           int companions, mfq_outputs out)
{
    return run_scan(nodes, rim, false, options, companions, out);
}

mfq_status mfq_weights_scan(const mfq_nodes *nodes, const mfq_options *options, double *v,
                            mfq_report *report)
{
    return run_scan(nodes, NULL, true, options, 0, (mfq_outputs){NULL, v, .report = report});
}

mfq_status mfq_weights_open_surface(const mfq_nodes *nodes, const mfq_rim *rim,
                                    const mfq_options *options, double *v, double *u,
                                    mfq_report *report)
{
    return mfq_run_surface(nodes, rim, options, 0, (mfq_outputs){u, v, .report = report});
}
