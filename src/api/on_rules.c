/* The public calls that take a finished rule: singular weights, and the place of its error. */
#include "adapt/locate.h"
#include "api/options.h"
#include "base/memory.h"
#include "base/random.h"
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

static uint64_t print_of(int dim, const mfq_options *o)
{
    const double choices[] = {o->order, o->method, o->solver, o->threads, o->positive, o->volume};
    return mfq_mix_in(mfq_mix_in(0, choices, sizeof choices), o->sides,
                      o->side_count * (dim + 1) * (int64_t)sizeof *o->sides);
}

/* The weight call has thrown away the v of the sides' ghosts, so it is run again to keep them. */
static mfq_status close_and_solve(const mfq_nodes *nodes, mfq_options options,
                                  mfq_closed_set *closed)
{
    mfq_status status = mfq_close_sides(nodes, &options, &closed->nodes);
    if (status)
        return status;
    closed->print = print_of(nodes->dim, &options);
    closed->nodes->ghosts = options.side_count = 0;
    options.boundary_measure = 0;
    closed->v = mfq_alloc(closed->nodes->nz, sizeof *closed->v);
    mfq_report report = MFQ_REPORT_INIT;
    status = closed->v ? mfq_weights(closed->nodes, &options, NULL, closed->v, &report)
                       : mfq_out_of_memory("closing the sides");
    closed->volume = report.volume;
    return status;
}

/* The nodes keep the first result for all later points. Any other is the caller's `own`. */
static mfq_status find_closed_set(const mfq_nodes *nodes, const mfq_options *options,
                                  const mfq_closed_set **closed, mfq_closed_set **own)
{
    if (mfq_norm(3, options->period) != 0)
        return mfq_fail(MFQ_UNSUPPORTED, "a singular weight has no period; give the ends of one "
                                         "period as sides instead");
    mfq_status status = mfq_check_sides(nodes->dim, options);
    *closed = nodes->closed ? __atomic_load_n(nodes->closed, __ATOMIC_ACQUIRE) : NULL;
    if (status || (*closed && (*closed)->print == print_of(nodes->dim, options)))
        return status;
    *closed = *own = mfq_calloc(1, sizeof **own);
    status = *own ? close_and_solve(nodes, *options, *own) : mfq_out_of_memory("closing the sides");
    mfq_closed_set *none = NULL;
    if (!status && nodes->closed &&
        __atomic_compare_exchange_n(nodes->closed, &none, *own, false, __ATOMIC_RELEASE,
                                    __ATOMIC_RELAXED))
        *own = NULL;
    return status;
}

/* The closed set's v, at the scale of the given w. A companion's v differs from that by a null
 * rule, of which the sides' part is lost. So the difference fades smoothly towards them. */
static double *complete_v(const mfq_closed_set *closed, const mfq_options *options, int64_t nz,
                          const double *w, const double *v)
{
    const mfq_nodes *nodes = closed->nodes;
    const int dim = nodes->dim;
    double *all = mfq_copy(closed->v, nodes->nz, sizeof *all);
    if (!all)
        return NULL;
    mfq_multiply(nodes->nz, all, mfq_tally_weights(nodes->ny, w).sum / closed->volume);
    mfq_bounds box = {0};
    mfq_bounding_box(dim, nodes->nz, nodes->z, box.lower.x, box.upper.x);
    const double reach = ball_shrink * widest_ball * bounds_diameter(&box);
    for (int64_t j = 0; j < nz; j++) {
        double share = 1;
        for (const double *a = options->sides; a < options->sides + options->side_count * (dim + 1);
             a += dim + 1) {
            const double height = (mfq_dot(dim, a, nodes->z + j * dim) - a[dim]) / mfq_norm(dim, a);
            share *= mfq_power(-expm1(-mfq_power(height / reach, 2)), 3);
        }
        all[j] += share * (v[j] - all[j]);
    }
    return all;
}

static mfq_status make_singular(const mfq_nodes *nodes, const mfq_kernel *kernel,
                                const mfq_options *options, const double *w, const double *v,
                                double *singular_w, mfq_report *report)
{
    if (nodes->ny <= nodes->dim || nodes->nz <= nodes->dim)
        return mfq_fail(MFQ_TOO_FEW_NODES,
                        "singular weights need nodes in a domain, and all around its boundary");
    mfq_lease lease;
    mfq_status status = mfq_lease_threads(1, false, NULL, &lease);
    if (status)
        return status;
    mfq_singular_doubt doubt = {0};
    int order = options->order ? options->order : MFQ_DEFAULT_ORDER;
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

static mfq_status make_with_sides(const mfq_nodes *nodes, const mfq_kernel *kernel,
                                  const mfq_options *options, const double *w, const double *v,
                                  double *singular_w, mfq_report *report)
{
    const mfq_closed_set *closed = NULL;
    mfq_closed_set *unkept = NULL;
    double *all_v = NULL;
    mfq_status status = find_closed_set(nodes, options, &closed, &unkept);
    if (!status) {
        all_v = complete_v(closed, options, nodes->nz, w, v);
        status = all_v ? make_singular(closed->nodes, kernel, options, w, all_v, singular_w, report)
                       : mfq_out_of_memory("closing the sides");
    }
    mfq_closed_set_destroy(unkept);
    mfq_free(all_v);
    return status;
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
    mfq_status status = check_space(nodes->dim);
    if (!status)
        status = mfq_read_options(options, report, &own);
    if (!status)
        status = read_kernel(nodes->dim, singularity, &kernel);
    if (status)
        return status;
    return mfq_has_sides(&own) ? make_with_sides(nodes, &kernel, &own, w, v, singular_w, report)
                               : make_singular(nodes, &kernel, &own, w, v, singular_w, report);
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
