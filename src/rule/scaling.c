#include "rule/scaling.h"

#include "base/fail.h"
#include "flux/check.h"
#include "flux/local.h"
#include "rule/calm.h"
#include "rule/tuning.h"

/* Below this order the weights err at edges in ways that smooth fields barely show. There the
 * checks count once more for each order that is missing. */
static const int well_checked_order = 4;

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
    const mfq_status status = mfq_gauge(piece->survey, &piece->gauges, x, job, flux);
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

/* Companions solve the same equations, so they lack the errors that only the checks show. */
static void spread_companions(const mfq_cloud *cloud, int rules, mfq_rule *rule)
{
    for (int r = 1; r < rules; r++) {
        double *x = rule->x + r * cloud->unknowns;
        const double share = r % 2 ? shared_share : -shared_share;
        mfq_multiply(cloud->faces, x,
                     1 + share * fmin(2 * worst_doubt, rule->scale_error + rule->shared_v));
        mfq_multiply(cloud->unknowns - cloud->faces, x + cloud->faces,
                     1 + share * fmin(2 * worst_doubt, rule->scale_error + rule->shared_w));
    }
}

static bool contradicts_nodes(const mfq_piece *piece, const mfq_rule *rule, mfq_flux flux)
{
    const double mismatch = fabs(flux.mean - 1);
    if (piece->scale.count == 0 || !(mismatch > refused_mismatch))
        return false;
    const double error = fmax(rule->identity_error, mfq_check_widely(piece->survey, rule->x));
    return mismatch > refused_checks * (rule->caution * error + flux.scatter);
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
    rule->identity_error = identity_error(piece, rule->x);
    rule->stability_v = mfq_stability(mfq_tally_weights(cloud->faces, rule->x));
    rule->stability_w =
        mfq_stability(mfq_tally_weights(cloud->unknowns - cloud->faces, rule->x + cloud->faces));
    rule->caution = (double)mfq_max(1, well_checked_order + 1 - rule->plan.order);
    rule->poor_point = -1;

    if (contradicts_nodes(piece, rule, flux))
        return mfq_fail(MFQ_WRONG_MEASURE,
                        "the scale rows contradict the nodes: they make the weights %.6g times "
                        "what they should be; correct the measures or integrals, or move x0 away "
                        "from the boundary",
                        flux.mean);

    const double mismatch = fabs(flux.mean - 1);
    rule->scale_error = mismatch > flux.scatter ? mismatch : flux.scatter;
    mfq_trace(&call->job, "  gauges: off by %.1e, scatter %.1e", flux.mean - 1, flux.scatter);
    if (rule->grip > 0) { /* then rough gauges are cause for doubt only as far as it may slip */
        const double slip = fmax(rule->drift, rule->identity_error / rule->grip);
        rule->scale_error = fmax(mismatch - flux.scatter, fmin(mismatch, slip));
    }
    if (mfq_job_poll(&call->job))
        return MFQ_CANCELLED;
    const double low_order = rule->caution;
    piece->check(piece, rule);
    rule->identity_error *= low_order;
    rule->scale_error *= low_order;
    spread_companions(cloud, call->rules, rule);
    mfq_trace(&call->job, "  check: identities %.1e, scale %.1e, K_w %.3g, K_v %.3g",
              rule->identity_error, rule->scale_error, rule->stability_w, rule->stability_v);
    return MFQ_OK;
}
