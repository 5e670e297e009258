/* A call's work on a surface alone. */
#ifndef MFQ_API_SURFACE_H
#define MFQ_API_SURFACE_H

#include <mfquad/surface.h>

#include "api/outputs.h"

/* `rim` may be NULL. Its weights go to out.w. */
mfq_status mfq_run_surface(mfq_call *call, const mfq_nodes *nodes, const mfq_rim *rim,
                           mfq_outputs out);

#endif
