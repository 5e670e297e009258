/* Which of all rules that meet the equations is taken: the one that is nearest to a first guess,
 * with each change measured in the size of its unknown. */
#ifndef MFQ_PROBLEM_SIZES_H
#define MFQ_PROBLEM_SIZES_H

#include "rule/piece.h"

/* Sets piece->size and piece->guess for a domain, from its tiles and Voronoi cells. */
mfq_status mfq_size_by_spacing(mfq_piece *piece);

#endif
