/* A formula's domain as a level set that knows its sides and its bounds. */
#ifndef MFQ_FORMULA_DOMAIN_H
#define MFQ_FORMULA_DOMAIN_H

#include "formula/program.h"
#include "formula/terms.h"

#include <mfquad/shapes.h>

/* Starts as zero. Whatever a call returns, the owner frees it. */
typedef struct mfq_domain {
    int dim;
    mfq_program level, smooth; /* as it was written, and with smooth sides */
    mfq_program *side;         /* for each term of `smooth` that is one */
} mfq_domain;

mfq_status mfq_domain_create(mfq_terms *terms, int level, int dim, mfq_domain *domain);
void mfq_domain_free(mfq_domain *domain);

/* -1 if the box lies inside, 1 if outside, or 0 if that is in doubt. */
int mfq_side_of_domain(const mfq_domain *domain, const mfq_bounds *box);

bool mfq_domain_holds(const mfq_domain *domain, mfq_xyz x);

/* What lies within a box, and a little beyond. The domain must outlive the shape. */
mfq_status mfq_shape_of_domain(const mfq_domain *domain, const mfq_bounds *box, mfq_shape **out);

#endif
