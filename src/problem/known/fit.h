/* A surface on which a finer rule is known, that of the call's variants.
 *
 * The first guess gives each known weight to the faces around it. The equations then make the two
 * rules agree on splines, and less firmly on their fluxes, which jump at edges. */
#ifndef MFQ_PROBLEM_KNOWN_FIT_H
#define MFQ_PROBLEM_KNOWN_FIT_H

#include "problem/problem.h"

extern const mfq_problem mfq_fit_problem;

/* The same for the faces of a domain's cloud. Writes v to the head of each rule in x. */
mfq_status mfq_fit_faces(mfq_call *call, const mfq_cloud *cloud, double *x);

#endif
