/* A level set within a box. The box is halved until each part has an implicit form: the level's
 * interpolant where that is smooth, and sides that are fitted to its zeros at a crease. */
#ifndef MFQ_CUT_LEVEL_H
#define MFQ_CUT_LEVEL_H

#include "cut/level_fit.h"

/* -1 if the box surely lies inside, 1 if outside, or else 0. */
int mfq_level_side(const mfq_cutting *cutting, const mfq_shape *shape, const mfq_bounds *box,
                   mfq_level_room *room);

mfq_status mfq_cut_level(mfq_cutting *cutting, const mfq_shape *shape, mfq_level_room *room);

#endif
