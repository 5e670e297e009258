/* Cuts any shape with one box after another. It calls the shape's callbacks, so it belongs to the
 * caller's thread. */
#ifndef MFQ_CUT_CUTTER_H
#define MFQ_CUT_CUTTER_H

#include "cut/cut.h"
#include "shape/shape.h"

typedef struct mfq_cutter mfq_cutter;

/* For moments up to a degree; see mfq_cutting for the rest. mfq_cutter_destroy() must follow. */
mfq_status mfq_cutter_create(const mfq_shape *shape, int degree, double accuracy, mfq_cut_use use,
                             mfq_cutter **out);
void mfq_cutter_destroy(mfq_cutter *cutter);

/* A quick look: -1 if the box surely lies inside, 1 if outside, or else 0. */
int mfq_side_of_box(mfq_cutter *cutter, const mfq_bounds *box);

/* A box that holds no boundary has no spots. */
mfq_status mfq_cut_box(mfq_cutter *cutter, const mfq_bounds *box, mfq_cut *cut);

#endif
