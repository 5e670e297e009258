/* The public calls for surfaces alone. */
#ifndef MFQ_API_SURFACE_H
#define MFQ_API_SURFACE_H

#include <mfquad/surface.h>

#include "api/call.h"

/* `rim` may be NULL. Its weights go to out.w. */
mfq_status mfq_run_surface(const mfq_nodes *nodes, const mfq_rim *rim, const mfq_options *options,
                           int companions, mfq_outputs out);

#endif
