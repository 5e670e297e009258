/* The routes from the nodes of a call to its weights. */
#ifndef MFQ_API_ROUTES_H
#define MFQ_API_ROUTES_H

#include "problem/driver.h"

#include <mfquad/shapes.h>
#include <mfquad/surface.h>

/* Bare nodes in a domain, with any sides and variants. */
mfq_status mfq_solve_domain(mfq_call *call, mfq_outputs out);

/* Bare nodes on a surface. `rim` may be NULL; its weights go to out.w. */
mfq_status mfq_solve_surface(mfq_call *call, const mfq_rim *rim, bool finds_rim, mfq_outputs out);

/* Nodes on a shape, whose facets give the boundary terms of the divergence theorem. */
mfq_status mfq_solve_with_facets(mfq_call *call, const mfq_shape *shape, mfq_outputs out);

#endif
