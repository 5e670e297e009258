/* The nodes X of MFD: thinned from the cloud, given by the user, or an unfitted grid. */
#ifndef MFQ_SCHEME_MFD_SITES_H
#define MFQ_SCHEME_MFD_SITES_H

#include "scheme/mfd/blocks.h"

/* Chooses at least `stencil_size` sites, and writes to `keeper` a number for each of the cloud's
 * points that is the same for those with one nearest site. mfq_mfd_sites_free() must follow, after
 * a failure too. */
mfq_status mfq_mfd_choose_sites(const mfq_request *request, int stencil_size, mfq_mfd_sites *sites,
                                int64_t *keeper);
void mfq_mfd_sites_free(mfq_mfd_sites *sites);

#endif
