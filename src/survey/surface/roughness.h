/* Noise in the points and normals of a surface, and the steps between the facets of a sampled mesh.
 */
#ifndef MFQ_SURVEY_SURFACE_ROUGHNESS_H
#define MFQ_SURVEY_SURFACE_ROUGHNESS_H

#include "survey/survey.h"

/* In radians: how far the normals are from any smooth field, in the root mean square over some of
 * the faces. Noise in the points counts by the slopes that it makes. */
double mfq_scatter_of_normals(const mfq_survey *survey);

#endif
