/* The public weight calls. */
#include "api/weights.h"

#include "api/surface.h"
#include "base/fail.h"
#include "base/memory.h"
#include "rule/domain.h"
#include "rule/known.h"
#include "rule/measures.h"
#include "rule/variants.h"
#include "survey/pieces.h"
#include "survey/survey.h"

static mfq_status find_rule(mfq_call *call, const mfq_cloud *cloud, double *x)
{
    if (!call->as_asked && !call->variants.boundary_weights)
        return mfq_domain_rule(call, cloud, x);

    mfq_pieces pieces;
    mfq_status status = mfq_find_pieces(cloud, &pieces);
    const int64_t count = pieces.count;
    mfq_pieces_free(&pieces);
    if (status)
        return status;
    if (call->variants.boundary_weights) {
        status = mfq_known_rule(call, cloud, x);
        call->report.pieces = count;
        return status;
    }
    if (count > 1)
        return mfq_fail(MFQ_UNSUPPORTED,
                        "the domain has %" PRId64 " separate pieces, and these variants serve "
                        "one; call once for each",
                        count);
    return mfq_domain_rule(call, cloud, x);
}

static mfq_status run(mfq_call *call, const mfq_nodes *nodes, mfq_outputs out)
{
    if (nodes->ny == 0 && call->rules > 1 && !call->options.variants)
        return mfq_run_surface(call, nodes, NULL, out);
    if (nodes->ny == 0)
        return mfq_fail(MFQ_TOO_FEW_NODES, "there are no nodes in Y; for weights on a surface "
                                           "alone, call mfq_weights_surface()");
    mfq_cloud *cloud = NULL;
    double *x = NULL;
    mfq_status status = mfq_settle_variants(call);
    if (!status)
        status = mfq_job_advance(&call->job, MFQ_PHASE_NODES, 0);
    if (!status)
        status = mfq_survey(nodes, &cloud);
    if (!status) {
        x = mfq_alloc(call->rules * cloud->unknowns, sizeof *x);
        status = x ? find_rule(call, cloud, x) : mfq_out_of_memory("solving");
    }
    if (!status)
        status = mfq_apply_measures(call, cloud, x);
    if (!status)
        status = mfq_write_outputs(call, nodes, cloud, x, out);
    mfq_free(x);
    mfq_cloud_destroy(cloud);
    return status;
}

static mfq_status weights_by(mfq_method method, int companions, const mfq_nodes *nodes,
                             const mfq_options *options, mfq_outputs out)
{
    mfq_call call;
    const mfq_status status = mfq_call_begin_with_variants(nodes, options, out.report, &call);
    if (status)
        return status;
    call.rules += companions;
    if (method)
        call.options.method = method;
    return mfq_call_end(&call, run(&call, nodes, out), out.report);
}

mfq_status mfq_weights_mfd(const mfq_nodes *nodes, const mfq_options *options, double *w, double *v,
                           mfq_report *report)
{
    return weights_by(MFQ_METHOD_MFD, 0, nodes, options, (mfq_outputs){w, v, NULL, NULL, report});
}

mfq_status mfq_weights_bsp(const mfq_nodes *nodes, const mfq_options *options, double *w, double *v,
                           mfq_report *report)
{
    return weights_by(MFQ_METHOD_BSP, 0, nodes, options, (mfq_outputs){w, v, NULL, NULL, report});
}

mfq_status mfq_weights(const mfq_nodes *nodes, const mfq_options *options, double *w, double *v,
                       mfq_report *report)
{
    return weights_by(MFQ_METHOD_AUTO, 0, nodes, options, (mfq_outputs){w, v, NULL, NULL, report});
}

mfq_status mfq_weights_in_team(mfq_team *team, const mfq_nodes *nodes, const mfq_options *options,
                               double *w, double *v, mfq_report *report)
{
    mfq_call call;
    const mfq_status status = mfq_call_begin(nodes, options, report, &call);
    if (status)
        return status;
    call.team = team;
    return mfq_call_end(&call, run(&call, nodes, (mfq_outputs){w, v, NULL, NULL, report}), report);
}

mfq_status mfq_weights_companions(const mfq_nodes *nodes, const mfq_options *options, int count,
                                  double *w, double *v, double *companion_w, double *companion_v,
                                  mfq_report *report)
{
    enum { MOST_COMPANIONS = 64 };
    if (count < 1 || count > MOST_COMPANIONS)
        return mfq_fail(MFQ_INVALID_ARGUMENT,
                        "the number of companions is %d; it must be from 1 to %d", count,
                        MOST_COMPANIONS);
    return weights_by(MFQ_METHOD_AUTO, count, nodes, options,
                      (mfq_outputs){w, v, companion_w, companion_v, report});
}
