#include "rule/scaling.h"

#include "base/fail.h"
#include "flux/local.h"
#include "rule/known_check.h"
#include "rule/surface_check.h"

#include <float.h>
#include <string.h>

/* A given scale is refused if it is off by more than this, and by more than so many self-checks. */
static const double refused_mismatch = 5e-3;
static const double refused_checks = 10;
enum { FEWEST_FIELDS = 3 }; /* whose scatter says something */
/* The usual error of the tiles' area as a share of its bound, and of the gauges' mean as a share
 * of their scatter. The bound of the volume is tight. */
static const double usual_share = 0.4;
/* Two kinds of sources agree if their means are no further apart than this many scatters. */
static const double agreeing_scatters = 3;
/* Below this order the weights err at edges in ways that smooth fields barely show. There the
 * checks count once more for each order that is missing. */
static const int well_checked_order = 4;

/* A smooth integrand errs by up to this many times what the wide cores and the measures show. */
static const double harder = 2;
/* A bump at the limit of resolution errs by up to this much in a sound rule. A share of the excess
 * is what an integrand of ordinary width would feel. */
static const double sound_local_error = 0.3, local_share = 0.03;
/* Companions solve the same equations, so they lack the errors that only the checks show. They are
 * scaled apart by this share of those, up to a limit. */
static const double shared_share = 0.3, most_shared = 0.1;

static void multiply(int64_t count, double *x, double factor)
{
    for (int64_t i = 0; i < count; i++)
        x[i] *= factor;
}

/* The fluxes of the measures and of each kind of gauge count by their precision, and the best
 * the most, since their errors are biases. Sources can all be
 * wrong alike, so a kind that contradicts the better measure does not count. If it seems as precise
 * as that, either may be the wrong one. */
static mfq_status measure_scale(const mfq_piece *piece, const double *x, mfq_flux *flux)
{
    const mfq_cloud *cloud = piece->cloud;
    if (cloud->is_surface)
        return mfq_measure_flux(cloud, piece->gauges + MFQ_INNER, x, flux);
    mfq_flux fluxes[2 + MFQ_GAUGES] = {
        {mfq_flux_of(cloud, &piece->boundary, x), piece->boundary.error},
        {mfq_flux_of(cloud, &piece->domain, x), piece->domain.error}};
    int count = 2;
    mfq_status status = MFQ_OK;
    for (int kind = 0; kind < MFQ_GAUGES && !status; kind++)
        if (piece->gauges[kind].count >= mfq_min(FEWEST_FIELDS, cloud->faces))
            status = mfq_measure_flux(cloud, piece->gauges + kind, x, fluxes + count++);

    const mfq_flux sure = fluxes[fluxes[1].scatter < fluxes[0].scatter];
    double shift = 0, weights = 0, dissent = 0;
    flux->scatter = sure.scatter;
    for (int i = 0; i < count; i++) {
        const double apart = fabs(fluxes[i].mean / sure.mean - 1);
        const double error = DBL_EPSILON + fluxes[i].scatter * (i == 1 ? 1 : usual_share);
        if (apart < agreeing_scatters * (sure.scatter + fluxes[i].scatter)) {
            const double weight = mfq_power(1 / error, 4);
            shift += weight * (fluxes[i].mean - sure.mean);
            weights += weight;
            flux->scatter = fmin(flux->scatter, fluxes[i].scatter);
        } else if (i >= 2 && fluxes[i].scatter < agreeing_scatters * sure.scatter) {
            dissent = fmax(dissent, apart);
        }
    }
    *flux = (mfq_flux){sure.mean + shift / weights, fmax(flux->scatter, dissent)};
    return status;
}

/* By how much the rule contradicts the measures, beyond their errors. */
static double discord(const mfq_piece *piece, const double *x)
{
    const mfq_fields *sheets = piece->anchors.group + MFQ_MEASURES;
    double worst = 0;
    for (int64_t i = 0; i < mfq_max(sheets->count, 2); i++) {
        const mfq_field *field = i == 0   ? &piece->boundary
                                 : i == 1 ? &piece->domain
                                          : sheets->field + i;
        const double miss = fabs(mfq_flux_of(piece->cloud, field, x) - 1) - field->error;
        worst = fmax(worst, miss * field->area / piece->boundary.area);
    }
    return worst;
}

/* Turns a solution into weights. They meet the scale rows if there are any, and else have flux 1,
 * unless the right-hand side has fixed their size. */
static mfq_status scale(const mfq_piece *piece, double *x, mfq_flux *flux)
{
    const mfq_cloud *cloud = piece->cloud;
    if (piece->scale.count > 0)
        multiply(cloud->unknowns, x,
                 piece->scale.target / mfq_dot(cloud->unknowns, piece->scale.rows, x));
    for (int64_t u = 0; u < cloud->unknowns; u++)
        x[u] *= piece->size[u];
    if (piece->known.weights)
        return MFQ_OK;

    const mfq_status status = measure_scale(piece, x, flux);
    if (!status && piece->scale.count == 0) {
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
    const mfq_cloud *cloud = piece->cloud;
    const mfq_operator identity =
        piece->identity.derivatives > 1 ? mfq_divergence(cloud->dim) : piece->identity;
    const mfq_known *known = &piece->known;
    if (!known->weights)
        return mfq_identity_error(cloud, identity, x);
    memcpy(known->weights + known->cloud.faces, x + cloud->faces,
           (size_t)(cloud->unknowns - cloud->faces) * sizeof *x);
    return mfq_identity_error(&known->cloud, identity, known->weights);
}

typedef struct shared_error {
    double v, w;
} shared_error;

/* Adds the checks that only a domain has. Returns the errors of v and w that companions lack. */
static shared_error check_domain(const mfq_piece *piece, mfq_rule *rule)
{
    if (rule->plan.order == MFQ_CELL_ORDER) { /* they meet no equation, so their own errors count */
        rule->identity_error += piece->domain.error + piece->boundary.error;
        return (shared_error){piece->boundary.error, piece->domain.error};
    }
    const mfq_local_error local = mfq_check_locally(piece->cloud, rule->x);
    const double local_error = local_share * fmax(0, local.error - sound_local_error);
    const double smooth_error = rule->identity_error;
    const double wide_error = mfq_check_widely(piece->cloud, rule->x);
    const double measure_error = discord(piece, rule->x);
    rule->identity_error =
        fmax(rule->identity_error, harder * wide_error) + fmax(harder * measure_error, local_error);
    if (rule->identity_error > smooth_error)
        rule->caution *= harder;
    if (2 * local_error > rule->identity_error)
        rule->poor_point = local.point;
    return (shared_error){measure_error, measure_error + wide_error / 2};
}

static void spread_companions(const mfq_cloud *cloud, int rules, shared_error shared,
                              mfq_rule *rule)
{
    for (int r = 1; r < rules; r++) {
        double *x = rule->x + r * cloud->unknowns;
        const double share = r % 2 ? shared_share : -shared_share;
        multiply(cloud->faces, x, 1 + share * fmin(most_shared, rule->scale_error + shared.v));
        multiply(cloud->unknowns - cloud->faces, x + cloud->faces,
                 1 + share * fmin(most_shared, rule->scale_error + shared.w));
    }
}

mfq_status mfq_scale_and_check(mfq_call *call, const mfq_piece *piece, mfq_rule *rule)
{
    const mfq_cloud *cloud = piece->cloud;
    mfq_flux flux = {.mean = 1};
    mfq_status status = mfq_job_advance(&call->job, MFQ_PHASE_CHECK, 0);
    for (int r = call->rules - 1; r >= 0 && !status; r--)
        status = scale(piece, rule->x + r * cloud->unknowns, &flux);
    if (status)
        return status;
    rule->identity_error = identity_error(piece, rule->x);
    rule->stability_v = mfq_stability(mfq_tally_weights(cloud->faces, rule->x));
    rule->stability_w =
        mfq_stability(mfq_tally_weights(cloud->unknowns - cloud->faces, rule->x + cloud->faces));
    rule->caution = (double)mfq_max(1, well_checked_order + 1 - rule->plan.order);
    rule->poor_point = -1;

    const double mismatch = fabs(flux.mean - 1);
    if (mismatch > fmax(refused_mismatch,
                        refused_checks * (rule->caution * rule->identity_error + flux.scatter)))
        return mfq_fail(MFQ_WRONG_MEASURE,
                        "the scale rows contradict the nodes: they make the weights %.6g times "
                        "what they should be; correct the measures or integrals, or move x0 away "
                        "from the boundary",
                        flux.mean);

    rule->scale_error = mismatch > flux.scatter ? mismatch : flux.scatter;
    shared_error shared = {0};
    const double low_order = rule->caution;
    if (piece->known.weights)
        rule->scale_error = mfq_known_measure_error(cloud, &piece->known, rule->x);
    else if (cloud->is_surface)
        rule->scale_error += mfq_area_discord(piece, rule->x);
    else
        shared = check_domain(piece, rule);
    rule->identity_error *= low_order;
    rule->scale_error *= low_order;
    spread_companions(cloud, call->rules, shared, rule);
    return MFQ_OK;
}
