/* What was mended in a mesh or a polygon. */
#ifndef MFQ_SHAPE_MEND_MENDING_H
#define MFQ_SHAPE_MEND_MENDING_H

#include "base/space.h"

#include <mfquad/status.h>

/* A length or an area, and the place of its largest part. */
typedef struct mfq_flaw {
    double measure, largest;
    mfq_xyz at;
} mfq_flaw;

/* Starts zeroed. */
typedef struct mfq_mending {
    int64_t stitches;
    double widest_stitch;

    int64_t holes, open_edges;
    mfq_xyz longest_open[2];
    int64_t cap_facets; /* which close the holes, and are the last */

    mfq_flaw caps;       /* as far as they are on the boundary */
    mfq_flaw hidden;     /* facets within the solid, or back to back */
    mfq_flaw inside_out; /* and those around a negative winding number */
    mfq_flaw inserts;    /* cavities whose facets face as a body's do */
    mfq_xyz crossing;    /* a place where a shell crosses itself */
} mfq_mending;

void mfq_note_flaw(mfq_flaw *flaw, double measure, mfq_xyz at);

/* Refuses a mending that has more than one meaning, or else writes a sentence on it, which may be
 * empty. `measure` is that of the mended boundary. */
mfq_status mfq_judge_mending(const mfq_mending *mending, int dim, double measure, size_t size,
                             char *text);

/* Adds to that sentence, if a cavity of a mesh may have been meant as an insert. */
void mfq_remark_on_cavities(const mfq_mending *mending, size_t size, char *text);

#endif
