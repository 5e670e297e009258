/* From the cloud's units to the user's, and to the measures that the user gave.
 *
 * The rule comes scaled, so a given measure is checked before it is used. If two are given, each
 * rescales its own weights: forcing them into the equations would turn their rounding into large
 * weights. */
#ifndef MFQ_PROBLEM_MEASURES_H
#define MFQ_PROBLEM_MEASURES_H

#include "check/findings.h"
#include "rule/call.h"
#include "survey/survey.h"

typedef enum mfq_rescaling {
    MFQ_CHECK_ONLY,
    MFQ_RESCALE_OWN, /* a measure bears on its own weights alone */
    MFQ_RESCALE_BOTH /* and on the others too, if they have none */
} mfq_rescaling;

/* Rescales the rule and its companions in x to options.boundary_measure and to `y_measure`, where
 * these are not 0, and reports sum w as the volume. Fails if either contradicts the nodes. */
mfq_status mfq_apply_measures(mfq_call *call, const mfq_survey *survey, const char *y_name,
                              double y_measure, mfq_rescaling how, double *x);

/* Warns or fails if a given measure, unless 0, is further from the rule's than the self-check
 * explains. */
mfq_status mfq_check_measure(mfq_call *call, const char *name, double given, double found);

/* Warns of the faces that got no weight. */
void mfq_warn_of_left_out(mfq_call *call, const mfq_cloud *cloud);

/* The v of the user's own boundary nodes, without those of ghosts. */
mfq_tally mfq_tally_boundary(const mfq_call *call, const mfq_cloud *cloud, const double *x);

#endif
