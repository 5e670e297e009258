/* Constraints: the test fields that are imposed beside a scheme's own equations.
 *
 * Those leave some things all but free: the scale of a fin against its body, the size of a bore,
 * the sum of a crack's two sides, the scale of a refined region. The least norm would settle each
 * by what is cheapest, not by what is true. */
#ifndef MFQ_FLUX_CONSTRAINTS_H
#define MFQ_FLUX_CONSTRAINTS_H

#include "flux/field.h"

/* In a group whose fluxes are not 0, each is held to the first, since the scale is not known. */
typedef enum mfq_constraint_group {
    MFQ_BALANCES, /* sources outside the domain, and cores */
    MFQ_PARTS,
    MFQ_MEASURES,
    MFQ_CONSTRAINT_GROUPS
} mfq_constraint_group;

/* Starts as zero. */
typedef struct mfq_constraints {
    mfq_fields group[MFQ_CONSTRAINT_GROUPS];
} mfq_constraints;

/* Adds a source in each hole. */
mfq_status mfq_constrain_holes(const mfq_survey *survey, mfq_constraints *constraints);

/* Adds sources in narrow bores and bays, and cores where the nodes are refined. */
mfq_status mfq_constrain_details(const mfq_survey *survey, int order, mfq_constraints *constraints);

void mfq_constraints_free(mfq_constraints *constraints);

/* The number of equations, and of the unknowns that they reach. */
int64_t mfq_constraint_equations(const mfq_constraints *constraints, int64_t *length);

/* One equation, at the size of a scheme's own. */
typedef struct mfq_constraint {
    const mfq_field *field, *peer; /* the one to which it is held, or NULL */
    double error;                  /* the residual that a good rule may have */
    double slack; /* and that which costs as much as one weight's change by its size */
} mfq_constraint;

mfq_constraint mfq_constraint_of(const mfq_constraints *constraints, int64_t index);

/* Adds `factor` times the equation to a row over the weights. */
void mfq_add_constraint_row(const mfq_survey *survey, mfq_constraint constraint, double factor,
                            double *row);

/* That row times the weights x. */
double mfq_constraint_residual(const mfq_survey *survey, mfq_constraint constraint,
                               const double *x);

#endif
