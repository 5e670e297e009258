/* Sources. The field of Laplace's fundamental solution has flux 1 through the boundary if its
 * source is inside the domain, and 0 if not. A source that is spread over a core has a divergence
 * too, which makes up for all its flux. */
#ifndef MFQ_FLUX_SOURCES_H
#define MFQ_FLUX_SOURCES_H

#include "flux/field.h"
#include "survey/balls.h"

/* A point source at the centre of a ball on one side of the boundary. */
mfq_field mfq_source_in(const mfq_cloud *cloud, mfq_ball ball, mfq_ball_side side);

mfq_field mfq_core_at(const mfq_cloud *cloud, const double *position, double radius);

/* The source of the largest ball on one side of a face, with the error that a rule of the given
 * order makes of it; or an empty place if the nodes show no such ball. */
mfq_field mfq_source_beside(const mfq_survey *survey, int64_t face, mfq_ball_side side, int order);

/* Sources behind faces from all over the boundary, however shallow. Some places may be empty. */
mfq_status mfq_inner_sources(const mfq_survey *survey, int order, mfq_fields *sources);

/* The same as if the holes were filled, which lets them lie deeper. None if there is no hole. */
mfq_status mfq_filling_sources(const mfq_survey *survey, int order, mfq_fields *sources);

/* The coarser of the boundary's and the interior's spacing. */
static inline double mfq_spacing_at(const mfq_survey *survey, int64_t face)
{
    return fmax(survey->face_spacing[face], survey->spacing[survey->cloud->point_of[face]]);
}

#endif
