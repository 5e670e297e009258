/* Seams: where elements meet corner to corner, but have vertices of their own.
 *
 * Between two bodies that is a mesh that was not merged. Within one it is a crack, whose sides stay
 * apart, unless the seams are short and run in several directions, as a failed merging leaves them.
 * A shell is joined wherever its rims meet. */
#ifndef MFQ_MESH_SEAMS_H
#define MFQ_MESH_SEAMS_H

#include "mesh/skin.h"
#include "shape/mend/mending.h"

/* Starts zeroed. Whatever a call returns, the owner frees `same`. */
typedef struct mfq_seams {
    int64_t *same;   /* a partition of the nodes, or NULL if no two are at one place */
    mfq_flaw joined; /* the faces or the rims that it joins */
} mfq_seams;

mfq_status mfq_find_seams(const mfq_skin *skin, mfq_seams *seams);

#endif
