/* The components of a surface alone. The equations leave each a scale of its own, so each gets its
 * own rule. */
#ifndef MFQ_SURVEY_SURFACE_COMPONENTS_H
#define MFQ_SURVEY_SURFACE_COMPONENTS_H

#include "survey/pieces.h"

/* Lists each shell's unknowns, without those that are left out; so a shell may have none. */
mfq_status mfq_list_components(const mfq_cloud *cloud, mfq_pieces *components);

/* One component as a surveyed cloud, whose Z and then Y are the component's unknowns. The normals
 * of a hole are turned, so that it encloses its inside. */
mfq_status mfq_component_cloud(const mfq_cloud *cloud, const mfq_pieces *components, int64_t index,
                               mfq_cloud **out);

/* A power mean over the area that leans to the coarsest parts, but not to single outliers. */
double mfq_coarse_surface_spacing(const mfq_cloud *part);

#endif
