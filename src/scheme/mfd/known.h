/* MFD's right-hand side, from a boundary rule that is known in advance. */
#ifndef MFQ_SCHEME_MFD_KNOWN_H
#define MFQ_SCHEME_MFD_KNOWN_H

#include "scheme/mfd/blocks.h"

/* Sets system->rhs. Each point of the rule is served by the stencil of its nearest face, of the
 * given order and with the rank tolerance that its block had. */
mfq_status mfq_mfd_known_terms(const mfq_request *request, const mfq_mfd_sites *sites, int order,
                               const double *rank_tolerance, mfq_system *system);

#endif
