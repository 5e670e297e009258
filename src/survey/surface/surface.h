/* The survey of a surface alone. */
#ifndef MFQ_SURVEY_SURFACE_SURFACE_H
#define MFQ_SURVEY_SURFACE_SURFACE_H

#include "nodes/cloud.h"

/* Z is the surface, and Y its rim with these unit tangents. The shells are the components; a hole
 * is one without a rim whose normals point inward. Fails if the surface is open where it has no
 * rim, or if the normals of one component disagree. */
mfq_status mfq_survey_surface(const mfq_nodes *nodes, const double *tangents, mfq_cloud **out);

/* The shell of any unknown. */
int64_t mfq_component_of(const mfq_cloud *cloud, int64_t unknown);

#endif
