/* The companions of a rule on surveyed nodes. The equations leave many weights free, and the error
 * of a rule is much like a random draw from the errors of all that solve them. Each call draws the
 * same numbers. Except for the noise, `count` companions follow the rule in x. */
#ifndef MFQ_CHECK_COMPANIONS_H
#define MFQ_CHECK_COMPANIONS_H

#include "check/findings.h"
#include "survey/survey.h"

/* Writes random vectors that become null rules once they are projected. The guess errs about as
 * much as the equations had to change it; if `x` is `guess` itself, by its whole size. */
void mfq_draw_noise(const mfq_survey *survey, const double *guess, const double *x, int count,
                    double *noise);

/* Companions solve the same equations as the rule, so they lack the errors that only the checks
 * show. This adds those. */
void mfq_add_findings(const mfq_survey *survey, const mfq_findings *findings, int count, double *x);

/* Adds an uncertainty of the boundary's measure, which lies along the rim. */
void mfq_add_rim_doubt(const mfq_cloud *cloud, double measure, int count, double *x);

#endif
