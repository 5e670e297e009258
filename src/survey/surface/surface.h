/* The survey of a surface alone. */
#ifndef MFQ_SURVEY_SURFACE_SURFACE_H
#define MFQ_SURVEY_SURFACE_SURFACE_H

#include "base/job.h"
#include "survey/survey.h"

/* Z is the surface, and Y its rim with these unit tangents. A hole is a shell without a rim whose
 * normals point inward. mfq_survey_free() must follow, after a failure too. */
mfq_status mfq_survey_surface(const mfq_cloud *cloud, int64_t rim_nodes, const double *tangents,
                              mfq_job *job, mfq_survey *survey);

/* For a survey that has its spacings from elsewhere, the steps before and after they are set. */
mfq_status mfq_begin_surface_survey(const mfq_cloud *cloud, mfq_survey *survey);
void mfq_sum_up_surface(mfq_survey *survey);

/* The shell of any unknown. */
static inline int64_t mfq_shell_of(const mfq_survey *survey, int64_t unknown)
{
    const bool is_face = unknown < survey->cloud->faces;
    return survey->shell_of[is_face ? unknown : mfq_rim_node_of(survey, unknown)->face];
}

#endif
