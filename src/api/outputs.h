/* Handing a finished rule over to the caller. */
#ifndef MFQ_API_OUTPUTS_H
#define MFQ_API_OUTPUTS_H

#include "nodes/cloud.h"
#include "rule/call.h"

/* Where the results go. Any may be NULL. */
typedef struct mfq_outputs {
    double *w, *v;
    double *companion_w, *companion_v;
    mfq_report *report;
} mfq_outputs;

/* Sums up the rule x in the call's report, and writes each node's weights unless the call is
 * cancelled. No failure may follow. */
mfq_status mfq_write_outputs(mfq_call *call, const mfq_nodes *nodes, const mfq_cloud *cloud,
                             const double *x, mfq_outputs out);

#endif
