#include "problem/domain_check.h"

#include "flux/local.h"
#include "problem/tuning.h"
#include "rule/tuning.h"

/* By how much the rule contradicts the measures, beyond their errors. Those are rough, so a miss
 * of a few times the error counts only up to `suspicion`. */
static double discord(const mfq_piece *piece, const double *x, double suspicion)
{
    const mfq_fields *sheets = piece->anchors.group + MFQ_MEASURES;
    double worst = 0;
    for (int64_t i = 0; i < mfq_max(sheets->count, 2); i++) {
        const mfq_field *field = i == 0   ? &piece->gauges.boundary
                                 : i == 1 ? &piece->gauges.domain
                                          : sheets->field + i;
        const double miss = fabs(mfq_flux_of(piece->survey, field, x) - 1);
        const double share = field->area / piece->gauges.boundary.area;
        worst = fmax(worst, fmax(share * (miss - agreeing_scatters * field->error),
                                 fmin(share * (miss - field->error), suspicion)));
    }
    return worst;
}

void mfq_check_domain(const mfq_piece *piece, mfq_rule *rule)
{
    if (rule->plan.order == MFQ_GUESS_ORDER) { /* it meets no equation, so its own errors count */
        rule->shared_v = piece->gauges.boundary.error;
        rule->shared_w = piece->gauges.domain.error;
        rule->identity_error += rule->shared_w + rule->shared_v;
        return;
    }
    const mfq_local_error local = mfq_check_locally(piece->survey, rule->x);
    const double local_error = local_share * fmax(0, local.error - sound_local_error);
    const double smooth_error = rule->identity_error;
    const double wide_error = mfq_check_widely(piece->survey, rule->x);
    rule->shared_v = discord(piece, rule->x, hidden_errors * (smooth_error + wide_error));
    rule->shared_w = rule->shared_v + wide_error / 2;
    rule->identity_error =
        fmax(smooth_error, harder * wide_error) + fmax(harder * rule->shared_v, local_error);
    /* No other plan can mend the swings of a prescribed rule, so they are only warned of. */
    rule->caution *= (rule->identity_error > smooth_error ? harder : 1) +
                     (piece->is_prescribed ? local_error / worst_doubt : 0);
    if (2 * local_error > rule->identity_error)
        rule->poor_point = local.point;
}
