/* The measures that tiles and Voronoi cells give, as test fields: the boundary's, each sheet's and
 * the domain's. They are exact on a polyhedron, and of second order elsewhere. So they count most
 * where the nodes are too few for a source, as in a thin part. */
#ifndef MFQ_FLUX_MEASURES_H
#define MFQ_FLUX_MEASURES_H

#include "flux/field.h"

/* Each has the flux 1. */
mfq_field mfq_boundary_measure(const mfq_survey *survey);
mfq_field mfq_domain_measure(const mfq_survey *survey);

/* If the boundary has several sheets, adds those two and the largest sheets' measures. */
mfq_status mfq_add_measures(const mfq_survey *survey, mfq_field boundary, mfq_field domain,
                            mfq_fields *measures);

/* By how much the area of a face's tile may be off. */
double mfq_tile_error(const mfq_survey *survey, int64_t face);

#endif
