/* The pieces of a surface alone, which are its shells. */
#ifndef MFQ_SURVEY_SURFACE_COMPONENTS_H
#define MFQ_SURVEY_SURFACE_COMPONENTS_H

#include "survey/pieces.h"

/* Lists each shell's unknowns, without those that are left out; so a shell may have none. */
mfq_status mfq_list_components(const mfq_survey *survey, mfq_pieces *components);

/* The survey of one of them, taken over from that of the whole. */
mfq_status mfq_survey_component(const mfq_survey *whole, const mfq_pieces *components,
                                int64_t index, const mfq_cloud *cloud, mfq_survey *part);

#endif
