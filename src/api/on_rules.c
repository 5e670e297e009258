/* The public calls that take a finished rule: singular weights, and the place of its error. */
#include "adapt/locate.h"
#include "api/options.h"
#include "base/memory.h"
#include "base/sized.h"
#include "base/threads.h"
#include "nodes/sides.h"
#include "rule/piece.h"
#include "singular/singular.h"
#include "singular/tuning.h"

#include <mfquad/integrals.h>
#include <mfquad/singular.h>

static mfq_status check_space(int dim)
{
    return dim == 2 || dim == 3
               ? MFQ_OK
               : mfq_fail(MFQ_UNSUPPORTED, "this call needs 2 or 3 dimensions, not %d", dim);
}

static mfq_status read_kernel(int dim, const mfq_singularity *given, mfq_kernel *kernel)
{
    mfq_singularity own = MFQ_SINGULARITY_INIT;
    const mfq_status status = mfq_copy_in("singularity", MFQ_SINGULARITY, given, &own);
    *kernel = (mfq_kernel){point_from(dim, own.point), own.is_log ? 0 : own.power, own.is_log};
    if (status ||
        (point_is_finite(kernel->point) && kernel->power > -dim && isfinite(kernel->power)))
        return status;
    return mfq_fail(MFQ_INVALID_ARGUMENT,
                    "the singular point is %s and the power %g; both must be finite, and the power "
                    "above -%d, or the integral does not exist",
                    point_text(dim, kernel->point).text, kernel->power, dim);
}

/* The weight call has thrown away the v of the sides' ghosts, so it is run again to keep them. */
static mfq_status complete_boundary(const mfq_nodes *nodes, mfq_options options, mfq_nodes **closed,
                                    double **v)
{
    if (mfq_norm(3, options.period) != 0)
        return mfq_fail(MFQ_UNSUPPORTED, "a singular weight has no period; give the ends of one "
                                         "period as sides instead");
    const mfq_status status = mfq_close_sides(nodes, &options, closed);
    if (status)
        return status;
    (*closed)->ghosts = options.side_count = 0;
    options.boundary_measure = 0;
    *v = mfq_alloc((*closed)->nz + nodes->ny, sizeof **v);
    return *v ? mfq_weights(*closed, &options, *v + (*closed)->nz, *v, NULL)
              : mfq_out_of_memory("closing the sides");
}

static mfq_status make_singular(const mfq_nodes *nodes, const mfq_kernel *kernel, int order,
                                const double *w, const double *v, double *singular_w,
                                mfq_report *report)
{
    if (nodes->ny <= nodes->dim || nodes->nz <= nodes->dim)
        return mfq_fail(MFQ_TOO_FEW_NODES,
                        "singular weights need nodes in a domain, and all around its boundary");
    mfq_lease lease;
    mfq_status status = mfq_lease_threads(1, false, NULL, &lease);
    if (status)
        return status;
    mfq_singular_doubt doubt = {0};
    if (report && report->order > 0)
        order = (int)mfq_min(report->order, MFQ_MAX_ORDER);
    status = mfq_singular_rule(nodes, kernel, order, w, v, singular_w, &doubt);
    mfq_return_threads(&lease);
    if (status || !report)
        return status;
    const double harmless = fmax(warned_doubt, report->self_check);
    if (doubt.leak > harmless)
        mfq_warn(report, MFQ_WARNING_INACCURATE,
                 "w and v miss the divergence theorem by %.0e, and the singular weights may be off "
                 "by more; if the rule has sides, name them here too",
                 doubt.leak);
    else if (doubt.rough > harmless)
        mfq_warn(report, MFQ_WARNING_INACCURATE,
                 "the boundary near the singular point is too rough or coarse, so the "
                 "rule may be off by %.0e; add boundary nodes there",
                 doubt.rough);
    return MFQ_OK;
}

mfq_status mfq_weights_singular(const mfq_nodes *nodes, const mfq_singularity *singularity,
                                const mfq_options *options, const double *w, const double *v,
                                double *singular_w, mfq_report *report)
{
    if (!nodes || !singularity || !w || !singular_w || (!v && nodes->nz > 0))
        return mfq_fail(MFQ_INVALID_ARGUMENT,
                        "nodes, singularity, w, v and singular_w must not be NULL");
    mfq_kernel kernel;
    mfq_options own;
    mfq_nodes *closed = NULL;
    double *closed_v = NULL;
    mfq_status status = check_space(nodes->dim);
    if (!status)
        status = mfq_read_options(options, report, &own);
    if (!status)
        status = read_kernel(nodes->dim, singularity, &kernel);
    if (!status && mfq_has_sides(&own))
        status = complete_boundary(nodes, own, &closed, &closed_v);
    for (int64_t j = 0; j < nodes->nz && v && closed_v && !status; j++)
        closed_v[j] = v[j]; /* which a companion has of its own */
    if (!status)
        status = make_singular(closed ? closed : nodes, &kernel,
                               own.order ? own.order : MFQ_DEFAULT_ORDER, w, closed ? closed_v : v,
                               singular_w, report);
    mfq_nodes_destroy(closed);
    mfq_free(closed_v);
    return status;
}

mfq_status mfq_locate_error(int dim, int64_t n, const double *points, const double *values,
                            const double *weights, int order, double total, double *errors)
{
    if (!(total >= 0) || isinf(total))
        return mfq_fail(MFQ_INVALID_ARGUMENT,
                        "the total error is %g; give an estimate from companion rules, or 1",
                        total);
    if (n < 1 || !points || !errors)
        return mfq_fail(MFQ_INVALID_ARGUMENT, "there are no nodes, or points or errors is NULL");
    for (int64_t i = 0; i < n * dim && dim <= 3; i++)
        if (!isfinite(points[i]))
            return mfq_fail(MFQ_INVALID_NODES, "the position of node %" PRId64 " is not finite",
                            i / dim);
    mfq_options options;
    mfq_lease lease;
    mfq_status status = check_space(dim);
    if (!status)
        status = mfq_read_options(&(mfq_options){sizeof options, .order = order}, NULL, &options);
    if (!status)
        status = mfq_integrate(n, values, weights, 0, NULL, NULL, NULL);
    if (!status)
        status = mfq_lease_threads(0, false, NULL, &lease);
    if (status)
        return status;
    status = mfq_estimate_locally(dim, n, points, values, weights,
                                  order ? order : MFQ_DEFAULT_ORDER, errors);
    mfq_return_threads(&lease);
    double sum = 0;
    for (int64_t i = 0; i < n && !status; i++)
        sum += errors[i];
    for (int64_t i = 0; i < n && !status; i++)
        errors[i] = total * (sum > 0 ? errors[i] / sum : 1 / (double)n);
    return status;
}
