/* The first guess, element by element: the element's own rule, raised along the lines of its edges,
 * for the volume that it has when those edges are bent. */
#ifndef MFQ_LOCAL_GUESS_H
#define MFQ_LOCAL_GUESS_H

#include "local/element_sums.h"
#include "local/lines.h"
#include "local/neighbourhood.h"

/* Adds the elements' guess and its doubt to the neighbourhood. The distance of each of their nodes
 * becomes the share of its size that it has from other elements. */
void mfq_add_guess(const mfq_element_sums *sums, const mfq_lines *lines, int64_t count,
                   const int32_t *elements, mfq_neighbourhood *v);

#endif
