/* The nodes X of MFD: thinned from the cloud, given by the user, or an unfitted grid. */
#ifndef MFQ_SCHEME_MFD_SITES_H
#define MFQ_SCHEME_MFD_SITES_H

#include "scheme/mfd/blocks.h"

/* Whether stencils are wide and X is coarse. They are as in the paper on a boundary alone, where
 * the polynomials are not independent, and for the variants that speak of X or of stencils. */
bool mfq_mfd_is_wide(const mfq_problem *problem);

/* Chooses at least `stencil_size` sites, and writes to `keeper` a number for each of the cloud's
 * points that is the same for those with one nearest site. mfq_mfd_sites_free() must follow, after
 * a failure too. */
mfq_status mfq_mfd_choose_sites(const mfq_problem *problem, int stencil_size, mfq_mfd_sites *sites,
                                int64_t *keeper);
void mfq_mfd_sites_free(mfq_mfd_sites *sites);

#endif
