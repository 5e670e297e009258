/* The test fields of a surface with a rim, where no source has a known flux: wires and beams. */
#ifndef MFQ_FLUX_RIM_FIELDS_H
#define MFQ_FLUX_RIM_FIELDS_H

#include "flux/field.h"

/* Places the fields that fix the scale, and the constraints of the surface's parts. */
mfq_status mfq_place_rim_fields(const mfq_survey *survey, int order, mfq_fields *normalisation,
                                mfq_fields *parts);

#endif
