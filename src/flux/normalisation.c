#include "flux/normalisation.h"
#include "flux/tuning.h"

#include <float.h>

enum { FEWEST_FIELDS = 3 }; /* whose scatter says something */

void mfq_normalisation_free(mfq_normalisation *normalisation)
{
    for (int kind = 0; kind < MFQ_SCALE_KINDS; kind++)
        mfq_fields_free(normalisation->kind + kind);
}

/* The fluxes of the measures and of each kind count by their precision, and the best the most,
 * since their errors are biases. Sources can all be wrong alike, so a kind that contradicts the
 * better measure does not count. If it seems as precise as that, either may be the wrong one. */
mfq_status mfq_find_scale(const mfq_survey *survey, const mfq_normalisation *normalisation,
                          const double *x, mfq_job *job, mfq_flux *flux)
{
    *flux = (mfq_flux){.mean = 1};
    if (!normalisation->boundary.density)
        return normalisation->kind->count > 0
                   ? mfq_measure_flux(survey, normalisation->kind, x, job, flux)
                   : MFQ_OK;
    const mfq_field *domain =
        normalisation->domain.density ? &normalisation->domain : &normalisation->boundary;
    mfq_flux fluxes[2 + MFQ_SCALE_KINDS] = {
        {mfq_flux_of(survey, &normalisation->boundary, x), normalisation->boundary.error},
        {mfq_flux_of(survey, domain, x), domain->error}};
    int count = 2;
    mfq_status status = MFQ_OK;
    for (int kind = 0; kind < MFQ_SCALE_KINDS && !status; kind++)
        if (normalisation->kind[kind].count >= mfq_min(FEWEST_FIELDS, survey->cloud->faces))
            status = mfq_measure_flux(survey, normalisation->kind + kind, x, job, fluxes + count++);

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
