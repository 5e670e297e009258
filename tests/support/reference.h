/* True integrals, to six digits or so: Gauss rules on the boundary, and cones from one point over
 * it. */
#ifndef MFQ_TESTS_REFERENCE_H
#define MFQ_TESTS_REFERENCE_H

#include "support/specimen.h"

/* f may vary on the scale `width` at the apex, and elsewhere on that of its distance from there.
 * It must be smooth along each ray from the apex, also where the ray leaves the domain. */
integrals reference_integrals(const specimen *set, const double *apex, double width, integrand f,
                              const void *context);

/* f at a boundary point, as seen from the domain: on a crack each face has its own value. */
double value_behind(integrand f, const void *context, int dim, const double *x,
                    const double *normal);

#endif
