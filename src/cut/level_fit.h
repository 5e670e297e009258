/* The implicit form of a level set with creases. Its sides are fitted to the level's zeros, and
 * since those may leave a side out, it is then held against the level. */
#ifndef MFQ_CUT_LEVEL_FIT_H
#define MFQ_CUT_LEVEL_FIT_H

#include "cut/implicit_fit.h"
#include "shape/shape.h"

enum { MFQ_STARTS_3D = 240 }; /* of the search for zeros */

/* Starts as zero. */
typedef struct mfq_level_room {
    mfq_implicit implicit;
    mfq_implicit_fit fit;
    mfq_xyz halton[1 + MFQ_STARTS_3D];
} mfq_level_room;

/* Sets the room's implicit form, whose box is given. `usual` is a value of the level there, or 0 if
 * that has both signs. False if no implicit form is within `tolerance`. */
bool mfq_fit_creases(const mfq_cutting *cutting, const mfq_shape *shape, double usual,
                     double tolerance, mfq_level_room *room);

/* Whether a cut's surfels from `first` on, which came from the implicit form, are within
 * `tolerance` of the boundary, but for a strip along the creases. */
bool mfq_lie_on_level(const mfq_cut *cut, int64_t first, const mfq_shape *shape,
                      const mfq_implicit *implicit, double tolerance);

#endif
