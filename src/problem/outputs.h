/* Handing a finished rule over to the caller. */
#ifndef MFQ_PROBLEM_OUTPUTS_H
#define MFQ_PROBLEM_OUTPUTS_H

#include "rule/piece.h"
#include "survey/pieces.h"

/* Where the results go. Any may be NULL. */
typedef struct mfq_outputs {
    double *w, *v;
    double *companion_w, *companion_v;
    mfq_report *report;
} mfq_outputs;

/* Adds the figures of one piece's rule to the report. */
void mfq_note_rule(const mfq_cloud *cloud, const mfq_rule *rule, mfq_report *report);

/* Sums up the rule x in the call's report, and writes each node's weights unless the call is
 * cancelled. No failure may follow. */
mfq_status mfq_write_outputs(mfq_call *call, const mfq_survey *survey, const mfq_pieces *pieces,
                             const double *x, mfq_outputs out);

#endif
