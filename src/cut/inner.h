/* Points in the part of a domain that a box holds, however thin that is. They walk from the
 * boundary inward along chords, and crowd towards the ends of each as Chebyshev's do. */
#ifndef MFQ_CUT_INNER_H
#define MFQ_CUT_INNER_H

#include "base/random.h"
#include "cut/cut.h"
#include "shape/level_set/level_set.h"

/* Whether any thread may ask the shape for its points, and not only the caller's. */
static inline bool mfq_is_shared(const mfq_shape *shape)
{
    return shape->volume > 0 || mfq_knowledge_of(shape);
}

/* Writes up to `count` points, and returns their number. With `on_faces`, some lie on the box's. */
int mfq_inner_points(const mfq_shape *shape, const mfq_cut *cut, bool on_faces, mfq_random *random,
                     int count, mfq_xyz *points);

#endif
