/* Anchors: the test fields that are imposed beside a scheme's own equations.
 *
 * Those leave some things all but free: the scale of a fin against its body, the size of a bore,
 * the sum of a crack's two sides, the scale of a refined region. The least norm would settle each
 * by what is cheapest, not by what is true. */
#ifndef MFQ_FLUX_ANCHORS_H
#define MFQ_FLUX_ANCHORS_H

#include "flux/field.h"

/* In a group whose fluxes are not 0, each is held to the first, since the scale is not known. */
typedef enum mfq_anchor_group {
    MFQ_BALANCES, /* sources outside the domain, and cores */
    MFQ_PARTS,
    MFQ_MEASURES,
    MFQ_ANCHOR_GROUPS
} mfq_anchor_group;

/* Starts as zero. */
typedef struct mfq_anchors {
    mfq_fields group[MFQ_ANCHOR_GROUPS];
} mfq_anchors;

/* Adds a source in each hole. */
mfq_status mfq_anchor_holes(const mfq_survey *survey, mfq_anchors *anchors);

/* Adds sources in narrow bores and bays, and cores where the nodes are refined. */
mfq_status mfq_anchor_details(const mfq_survey *survey, int order, mfq_anchors *anchors);

void mfq_anchors_free(mfq_anchors *anchors);

/* The number of equations, and of the unknowns that they reach. */
int64_t mfq_anchor_equations(const mfq_anchors *anchors, int64_t *length);

/* Adds equation `index` to a row over the weights, at the size of a scheme's own equations. Returns
 * the residual that a good rule would have. */
double mfq_anchor_row(const mfq_survey *survey, const mfq_anchors *anchors, int64_t index,
                      double *row);

#endif
