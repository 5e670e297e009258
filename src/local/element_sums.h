/* What Gauss rules give of a complex's elements: their sizes, their own weights, and their
 * moments. */
#ifndef MFQ_LOCAL_ELEMENT_SUMS_H
#define MFQ_LOCAL_ELEMENT_SUMS_H

#include "geometry/moments.h"
#include "local/complex.h"

/* Starts zeroed. Whatever a call returns, the owner frees it. */
typedef struct mfq_element_sums {
    const mfq_complex *complex;
    bool is_flat; /* the curved facets are passed over */
    mfq_element_rule rule[MFQ_KINDS];
    mfq_element_rule of_facet[3], of_cubic[3]; /* by the facet's figure, on the same points */
    int32_t *first_curved;                     /* of each element, and then their number */

    double *measure; /* of each element, as by mfq_element_measure(), but longer if it is curved
                        itself */
    double *size;    /* of each node: an equal share of each of its elements */
} mfq_element_sums;

/* For the moments up to a degree. */
mfq_status mfq_element_sums_create(const mfq_complex *complex, int degree, bool is_flat,
                                   mfq_element_sums *sums);
void mfq_element_sums_free(mfq_element_sums *sums);

/* Writes the integrals of an element's shape functions, which are its own rule. */
void mfq_own_weights(const mfq_element_sums *sums, int64_t element, double *weights);

/* Adds the moments of some elements, as far as the smooth shape. */
void mfq_add_element_moments(const mfq_element_sums *sums, int64_t count, const int32_t *elements,
                             mfq_moments *moments);

#endif
