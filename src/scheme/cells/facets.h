/* The outline of a polygon or a mesh, and the exact moments of its part in a box.
 *
 * They come from the divergence theorem, for the field along x that grows from the box's low side
 * to its high one and then stays constant. So a facet matters if it meets the box, or the column
 * that goes on from it in x. A facet's correction counts in the box that holds its foot. */
#ifndef MFQ_SCHEME_CELLS_FACETS_H
#define MFQ_SCHEME_CELLS_FACETS_H

#include "geometry/monomials.h"
#include "scheme/cells/boxes.h"

mfq_outline mfq_outline_of_facets(const mfq_survey *survey, const mfq_known_terms *known);

/* Widens `bounds` to hold the facet's part in the box. */
void mfq_bound_facet(int dim, const mfq_facet *facet, const mfq_bounds *box, mfq_bounds *bounds);

/* Adds what some facets contribute to the integrals of the monomials in (x - centre) / radius. */
void mfq_add_facet_moments(const mfq_monomials *list, int degree, const mfq_polyhedron *solid,
                           int64_t count, const int32_t *items, const mfq_bounds *box,
                           const double *centre, double radius, double *moments);

#endif
