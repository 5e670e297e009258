#include "api/call.h"

#include "api/variants.h"
#include "base/sized.h"
#include "base/threads.h"
#include "hats/hats.h"
#include "mesh/mesh_rule.h"
#include "nodes/sides.h"
#include "problem/domain.h"
#include "problem/known/known.h"
#include "problem/published.h"

enum {
    NODES_PER_THREAD = 1000, /* with fewer, waking a thread costs more than it gains */
    MOST_THREADS = 1024
};

static mfq_status check_range(const char *name, int value, int least, int most)
{
    if (value == 0 || (least <= value && value <= most))
        return MFQ_OK;
    return mfq_fail(MFQ_INVALID_ARGUMENT,
                    "the %s is %d; it must be from %d to %d, or 0 to leave the choice open", name,
                    value, least, most);
}

static mfq_status check_amount(const char *name, double value)
{
    if (value >= 0 && isfinite(value))
        return MFQ_OK;
    return mfq_fail(MFQ_INVALID_ARGUMENT, "the %s is %g; it must be positive, or 0 if not given",
                    name, value);
}

mfq_status mfq_read_options(const mfq_options *given, const mfq_report *report,
                            mfq_options *options)
{
    *options = (mfq_options)MFQ_OPTIONS_INIT;
    mfq_status status = mfq_check_size("report", MFQ_REPORT, report);
    if (!status)
        status = mfq_copy_in("options", MFQ_OPTIONS, given, options);
    if (status)
        return status;
    const bool invalid =
        check_range("order", options->order, MFQ_MIN_ORDER, MFQ_MAX_ORDER) ||
        check_range("method", (int)options->method, MFQ_METHOD_MFD, MFQ_METHOD_CELLS) ||
        check_range("solver", (int)options->solver, MFQ_SOLVER_QR, MFQ_SOLVER_CHOLESKY) ||
        check_range("number of threads", options->threads, 1, MOST_THREADS) ||
        check_amount("boundary measure", options->boundary_measure) ||
        check_amount("volume", options->volume) ||
        check_amount("memory limit", (double)options->memory_limit);
    return invalid ? MFQ_INVALID_ARGUMENT : MFQ_OK;
}

mfq_status mfq_check_nodes(const mfq_nodes *nodes)
{
    return nodes ? MFQ_OK
                 : mfq_fail(MFQ_INVALID_ARGUMENT,
                            "nodes is NULL; make a set with mfq_nodes_create()");
}

mfq_status mfq_check_companions(int count)
{
    if (1 <= count && count <= MFQ_MOST_COMPANIONS)
        return MFQ_OK;
    return mfq_fail(MFQ_INVALID_ARGUMENT, "the number of companions is %d; it must be from 1 to %d",
                    count, MFQ_MOST_COMPANIONS);
}

mfq_status mfq_refuse_variants(void)
{
    return mfq_fail(MFQ_UNSUPPORTED, "this call has no variants; leave options.variants NULL");
}

int mfq_choose_threads(const mfq_nodes *nodes, const mfq_options *options)
{
    const int wanted = options->threads ? options->threads : mfq_default_threads();
    const int64_t useful = mfq_max(1, (nodes->ny + nodes->nz) / NODES_PER_THREAD);
    return (int)mfq_min(wanted, useful);
}

static mfq_status solve_domain(mfq_call *call, mfq_outputs out)
{
    if (call->nodes->ny == 0)
        return mfq_fail(MFQ_TOO_FEW_NODES, "there are no nodes in Y; for weights on a surface "
                                           "alone, call mfq_weights_surface()");
    const mfq_status status = mfq_settle_variants(call);
    const mfq_problem *problem = call->variants.boundary_weights      ? &mfq_known_problem
                                 : mfq_varies_method(&call->variants) ? &mfq_published_problem
                                                                      : &mfq_domain_problem;
    if (status)
        return status;
    const mfq_status by_hats =
        problem == &mfq_domain_problem ? mfq_solve_by_hats(call, NULL, out) : MFQ_NO_RULE;
    return by_hats == MFQ_NO_RULE ? mfq_solve_problem(call, problem, out) : by_hats;
}

static mfq_status solve_with_sides(mfq_call *call, mfq_outputs out)
{
    const mfq_nodes *given = call->nodes;
    mfq_nodes *closed = NULL;
    mfq_status status = mfq_close_sides(given, &call->options, &closed);
    if (!status) {
        call->nodes = closed;
        status = solve_domain(call, out);
        call->nodes = given;
        mfq_name_ghosts(closed, call->report.warning_text, sizeof call->report.warning_text);
    }
    if (status && closed) {
        char message[MFQ_MESSAGE_SIZE];
        snprintf(message, sizeof message, "%s", mfq_last_error());
        mfq_name_ghosts(closed, message, sizeof message);
        mfq_set_message("%s", message);
    }
    mfq_nodes_destroy(closed);
    return status;
}

static void note_times(const double *seconds, mfq_report *own)
{
    own->seconds_nodes = seconds[MFQ_PHASE_NODES];
    own->seconds_scheme = seconds[MFQ_PHASE_SCHEME];
    own->seconds_ordering = seconds[MFQ_PHASE_ORDERING];
    own->seconds_assembly = seconds[MFQ_PHASE_ASSEMBLY];
    own->seconds_factor = seconds[MFQ_PHASE_FACTOR];
    own->seconds_solve = seconds[MFQ_PHASE_SOLVE];
    own->seconds_check = seconds[MFQ_PHASE_CHECK];
    for (int phase = 0; phase < MFQ_PHASES; phase++)
        own->seconds_total += seconds[phase];
}

mfq_status mfq_run(const mfq_nodes *nodes, const mfq_options *options, mfq_errand errand,
                   mfq_outputs out)
{
    mfq_call call = {.nodes = nodes,
                     .tangents = errand.tangents,
                     .rim_length = errand.rim_length,
                     .found_rim = errand.found_rim,
                     .solid = errand.solid,
                     .variants = MFQ_VARIANTS_INIT,
                     .rules = 1 + errand.companions,
                     .team = errand.team,
                     .peers = errand.block ? errand.block->peers : errand.peers,
                     .report = MFQ_REPORT_INIT};
    mfq_status status = mfq_check_nodes(nodes);
    if (!status)
        status = mfq_read_options(options, out.report, &call.options);
    if (!status)
        status = mfq_copy_in("variants", MFQ_VARIANTS, call.options.variants, &call.variants);
    if (status)
        return status;
    const bool has_sides = mfq_has_sides(&call.options);
    if (has_sides && (errand.problem || errand.is_by_hats || nodes->mesh || call.options.variants))
        return mfq_fail(MFQ_UNSUPPORTED,
                        "sides and periods are for the nodes of a domain, without a mesh, a shape "
                        "or variants; leave them out");
    call.options.method = errand.method ? errand.method : call.options.method;
    call.job = mfq_job_start(&call.options);

    if (errand.strays && *errand.strays)
        mfq_warn(&call.report, MFQ_WARNING_NODES_LEFT_OUT, "%s", errand.strays);
    if (errand.mended || *nodes->note)
        mfq_warn(&call.report, MFQ_WARNING_MENDED, "%s",
                 errand.mended ? errand.mended : nodes->note);

    /* The ranks of a team have agreed on their threads, and can fail only together. */
    mfq_lease lease;
    status = mfq_lease_threads(mfq_choose_threads(nodes, &call.options), call.team,
                               call.team ? NULL : &call.job, &lease);
    if (status)
        return status;
    call.report.threads = lease.threads;
    status = errand.is_on_mesh   ? mfq_solve_mesh(&call, errand.is_flat, out)
             : errand.is_by_hats ? mfq_solve_by_hats(&call, errand.block, out)
             : errand.problem    ? mfq_solve_problem(&call, errand.problem, out)
             : has_sides         ? solve_with_sides(&call, out)
                                 : solve_domain(&call, out);
    mfq_return_threads(&lease);

    note_times(call.job.seconds, &call.report);
    if (!status && out.report)
        mfq_copy_fields(&call.report, out.report);
    return status;
}
