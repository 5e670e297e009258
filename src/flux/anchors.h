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

/* One equation, at the size of a scheme's own. */
typedef struct mfq_anchor {
    const mfq_field *field, *peer; /* the one to which it is held, or NULL */
    double error;                  /* the residual that a good rule may have */
    double slack; /* and that which costs as much as one weight's change by its size */
} mfq_anchor;

mfq_anchor mfq_anchor_of(const mfq_anchors *anchors, int64_t index);

/* Adds `factor` times the equation to a row over the weights. */
void mfq_add_anchor_row(const mfq_survey *survey, mfq_anchor anchor, double factor, double *row);

/* That row times the weights x. */
double mfq_anchor_residual(const mfq_survey *survey, mfq_anchor anchor, const double *x);

#endif
