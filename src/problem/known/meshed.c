#include "problem/known/meshed.h"

#include "problem/domain.h"
#include "problem/known/known.h"

static const mfq_problem *chosen(const mfq_call *call)
{
    return call->solid ? &mfq_known_problem : &mfq_domain_problem;
}

/* As a first guess these are as good as the parcels, and no rounding of the vertices moves them. */
static void take_lumped_volumes(const mfq_nodes *nodes, mfq_survey *survey)
{
    const mfq_cloud *cloud = survey->cloud;
    for (int64_t point = 0; point < cloud->count; point++)
        survey->parcels[point].volume = 0;
    for (int64_t i = 0; i < nodes->ny; i++)
        survey->parcels[cloud->point_of[cloud->y_unknown[i]]].volume +=
            nodes->measures[nodes->nz + i] / mfq_power(cloud->unit, cloud->dim);
}

static mfq_status survey_and_choose(mfq_call *call, const mfq_cloud *cloud, mfq_survey *survey)
{
    const mfq_status status = mfq_domain_survey(call, cloud, survey);
    if (!status && survey->has_slot) {
        call->solid = NULL;
        call->variants = (mfq_variants)MFQ_VARIANTS_INIT;
    }
    if (!status && call->solid)
        take_lumped_volumes(call->nodes, survey);
    return status;
}

static mfq_status split(const mfq_call *call, const mfq_survey *survey, mfq_pieces *pieces)
{
    return chosen(call)->split(call, survey, pieces);
}

static mfq_status isolate(mfq_job *job, const mfq_survey *whole, const mfq_pieces *pieces,
                          int64_t index, mfq_cloud *cloud, mfq_survey *survey)
{
    return mfq_domain_problem.isolate(job, whole, pieces, index, cloud, survey);
}

static mfq_status set_up(mfq_call *call, const mfq_survey *survey, mfq_piece *piece)
{
    return chosen(call)->set_up(call, survey, piece);
}

static mfq_status finish(mfq_call *call, const mfq_survey *survey, double *x)
{
    return chosen(call)->finish(call, survey, x);
}

const mfq_problem mfq_meshed_problem = {"piece", survey_and_choose, split, isolate, set_up, NULL,
                                        finish};
