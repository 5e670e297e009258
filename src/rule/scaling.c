#include "rule/scaling.h"

#include "base/fail.h"
#include "check/companions.h"
#include "check/domain.h"
#include "check/identity.h"
#include "rule/calm.h"
#include "rule/tuning.h"

/* Turns a solution into weights. They meet the scale rows if there are any, and else have flux 1,
 * unless the right-hand side has fixed their size. */
static mfq_status scale(const mfq_piece *piece, bool is_scaled, bool is_checked, double *x,
                        mfq_job *job, mfq_flux *flux)
{
    const mfq_cloud *cloud = piece->survey->cloud;
    if (piece->scale.count > 0)
        mfq_multiply(cloud->unknowns, x,
                     piece->scale.target / mfq_dot(cloud->unknowns, piece->scale.rows, x));
    for (int64_t u = 0; u < cloud->unknowns; u++)
        x[u] *= piece->size[u];

    if (is_scaled && !is_checked)
        return MFQ_OK;
    const mfq_status status = mfq_find_scale(piece->survey, &piece->normalisation, x, job, flux);
    if (!status && !is_scaled) {
        for (int64_t u = 0; u < cloud->unknowns; u++)
            x[u] /= flux->mean;
        flux->mean = 1;
    }
    return status;
}

/* The elliptic pair is held to the divergence theorem too. Its own fields are gradients, and smooth
 * ones do not show what it misses at a corner. */
static double identity_error(const mfq_piece *piece, const double *x)
{
    mfq_operator identity =
        piece->identity.derivatives > 1 ? mfq_divergence(piece->survey->dim) : piece->identity;
    identity.known = piece->identity.known;
    return mfq_identity_error(piece->survey, &identity, x);
}

static bool contradicts_nodes(const mfq_piece *piece, const mfq_rule *rule, mfq_flux flux)
{
    const double mismatch = fabs(flux.mean - 1);
    if (piece->scale.count == 0 || !(mismatch > refused_mismatch))
        return false;
    const mfq_findings found = {
        .smooth = fmax(rule->findings.smooth, mfq_check_widely(piece->survey, rule->x))};
    return mismatch > refused_checks * (mfq_self_check(&found, rule->plan.order) + flux.scatter);
}

mfq_status mfq_scale_and_check(mfq_call *call, const mfq_piece *piece, mfq_rule *rule)
{
    const mfq_survey *survey = piece->survey;
    const mfq_cloud *cloud = survey->cloud;
    mfq_flux flux = {.mean = 1};
    mfq_status status = mfq_job_advance(&call->job, MFQ_PHASE_CHECK, 0);
    const bool is_scaled = rule->grip > 0 || piece->scale.count > 0;
    for (int r = call->rules - 1; r >= 0 && !status; r--)
        status = scale(piece, is_scaled, r == 0, rule->x + r * cloud->unknowns, &call->job, &flux);
    if (!status && piece->has_layers && rule->plan.method != MFQ_METHOD_CELLS &&
        !piece->is_prescribed && !call->options.positive && rule->plan.order > MFQ_GUESS_ORDER)
        status = mfq_calm_layers(piece, rule->plan.order, call->rules, &call->job, rule->x);
    if (status)
        return status;
    mfq_findings *found = &rule->findings;
    found->smooth = identity_error(piece, rule->x);
    rule->stability_v = mfq_stability(mfq_tally_weights(cloud->faces, rule->x));
    rule->stability_w =
        mfq_stability(mfq_tally_weights(cloud->unknowns - cloud->faces, rule->x + cloud->faces));
    rule->poor_point = -1;

    if (contradicts_nodes(piece, rule, flux))
        return mfq_fail(MFQ_WRONG_MEASURE,
                        "the scale rows contradict the nodes: they make the weights %.6g times "
                        "what they should be; correct the measures or integrals, or move x0 away "
                        "from the boundary",
                        flux.mean);

    const double mismatch = fabs(flux.mean - 1);
    found->scale = mismatch > flux.scatter ? mismatch : flux.scatter;
    mfq_trace(&call->job, "  normalisation: off by %.1e, scatter %.1e", flux.mean - 1,
              flux.scatter);
    if (rule->grip >
        0) { /* then a rough normalisation is cause for doubt only as far as it may slip */
        const double slip = fmax(rule->drift, found->smooth / rule->grip);
        found->scale = fmax(mismatch - flux.scatter, fmin(mismatch, slip));
    }
    if (mfq_job_poll(&call->job))
        return MFQ_CANCELLED;
    piece->check(piece, rule);
    rule->self_check = mfq_self_check(found, rule->plan.order);
    mfq_add_findings(survey, found, call->rules - 1, rule->x);
    mfq_trace(&call->job,
              "  check: smooth %.1e, wide %.1e, local %.1e, discord %.1e, scale %.1e, K_w %.3g, "
              "K_v %.3g",
              found->smooth, found->wide, found->local, found->discord, found->scale,
              rule->stability_w, rule->stability_v);
    return MFQ_OK;
}
