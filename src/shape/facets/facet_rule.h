/* A Gauss rule on the facets of a polygon or a mesh, or on the curved boundary over them. */
#ifndef MFQ_SHAPE_FACETS_FACET_RULE_H
#define MFQ_SHAPE_FACETS_FACET_RULE_H

#include "base/memory.h"
#include "shape/shape.h"

#include <mfquad/nodes.h>

typedef struct mfq_facet_rule {
    mfq_nodes *nodes; /* its Z holds the points and the facets' normals */
    MFQ_LIST(double) weights;
    mfq_polyhedron solid; /* whose facets are the shape's own */
    double volume, area;
} mfq_facet_rule;

/* A rule that is finer than the boundary nodes of `nodes`, and far more accurate than any of the
 * given order on them. mfq_facet_rule_release() must follow, after a failure too. */
mfq_status mfq_facet_rule_create(const mfq_shape *shape, const mfq_nodes *nodes, int order,
                                 mfq_facet_rule *rule);
void mfq_facet_rule_release(mfq_facet_rule *rule);

#endif
