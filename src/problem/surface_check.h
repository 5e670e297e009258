/* Where faces are a spacing or two wide, weights can meet Stokes' theorem for all smooth fields and
 * still have the wrong sum. The tiles are a rule of low order that knows nothing of the theorem. */
#ifndef MFQ_PROBLEM_SURFACE_CHECK_H
#define MFQ_PROBLEM_SURFACE_CHECK_H

#include "rule/piece.h"

/* Adds the share by which sum v misses the area of the tiles, beyond the error of those. */
void mfq_check_surface(const mfq_piece *piece, mfq_rule *rule);

#endif
