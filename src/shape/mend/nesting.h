/* Tells the bodies among closed shells from the cavities, and turns the normals accordingly. */
#ifndef MFQ_SHAPE_MEND_NESTING_H
#define MFQ_SHAPE_MEND_NESTING_H

#include "shape/mend/contact.h"
#include "shape/mend/mending.h"

typedef struct mfq_shell {
    bool is_touched; /* by itself or by another, anywhere but at the edges that join its facets */
    bool meets_another; /* which crosses it, or is flush with it */

    /* From mfq_nest_shells(). */
    double volume, area; /* the volume is negative if the facets came facing inward */
    int64_t largest;     /* facet */
    bool is_cavity;
} mfq_shell;

/* A shell that lies wholly within the solid of the larger ones is a cavity, whichever way it faces.
 * But one that meets another is a cavity only if it also faces against the largest. */
mfq_status mfq_nest_shells(const mfq_scene *scene, int64_t count, mfq_shell *shells,
                           mfq_mending *mending);

#endif
