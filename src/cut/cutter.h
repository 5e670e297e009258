/* Cuts any shape with boxes: on all threads, or on the caller's if the shape has callbacks. */
#ifndef MFQ_CUT_CUTTER_H
#define MFQ_CUT_CUTTER_H

#include "cut/cut.h"
#include "shape/shape.h"

typedef struct mfq_cutter mfq_cutter;

enum { MFQ_MOST_CUTS = 1024 }; /* at once */

typedef struct mfq_cutters {
    int count;
    mfq_cutter **of_thread;
} mfq_cutters;

/* For moments up to a degree; see mfq_cutting for the rest. mfq_cutters_free() must follow, after a
 * failure too. */
mfq_status mfq_cutters_create(const mfq_shape *shape, int degree, double accuracy, mfq_cut_use use,
                              mfq_cutters *cutters);
void mfq_cutters_free(mfq_cutters *cutters);

/* A quick look: -1 if the box surely lies inside, 1 if outside, or else 0. */
int mfq_side_of_box(mfq_cutter *cutter, const mfq_bounds *box);

/* Each cut has its box. One that holds no boundary gets no surfels. */
mfq_status mfq_cut_all(const mfq_cutters *cutters, int count, mfq_cut *const *cuts);

#endif
