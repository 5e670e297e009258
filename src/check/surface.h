/* Where faces are a spacing or two wide, weights can meet Stokes' theorem for all smooth fields and
 * still have the wrong sum. The tiles are a rule of low order that knows nothing of the theorem. */
#ifndef MFQ_CHECK_SURFACE_H
#define MFQ_CHECK_SURFACE_H

#include "flux/field.h"

/* The share by which sum v misses the area of the tiles, beyond the error of those. `parts` are the
 * fields that are imposed on the rule. */
double mfq_check_surface(const mfq_survey *survey, const mfq_fields *parts, const double *v);

#endif
