/* Finds the rim of an open surface from its points.
 *
 * A disk of a few spacings is rolled round the outside, and touches the corners of a polygon. The
 * true rim lies a little beyond that: by a whole tile for each corner among random points (Efron),
 * by half a tile on a lattice (Pick), and not at all if the points line the rim. */
#ifndef MFQ_SURVEY_SURFACE_OUTLINE_H
#define MFQ_SURVEY_SURFACE_OUTLINE_H

#include "base/memory.h"
#include "survey/survey.h"

/* Starts zeroed, and the owner frees the lists. These and the length are in the user's units. */
typedef struct mfq_found_rim {
    MFQ_LIST(double) points, tangents;
    double length;      /* of the rim, or the number of a curve's ends */
    double doubt, area; /* the part of the surface's measure that is uncertain, and all of it */
} mfq_found_rim;

mfq_status mfq_outline_surface(const mfq_survey *survey, mfq_found_rim *rim);

#endif
