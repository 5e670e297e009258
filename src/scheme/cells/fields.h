/* A basis of the polynomial vector fields. Those without divergence come first. Then each monomial
 * of a lower degree has one field of which it is the divergence. */
#ifndef MFQ_SCHEME_CELLS_FIELDS_H
#define MFQ_SCHEME_CELLS_FIELDS_H

#include "geometry/monomials.h"

typedef struct mfq_polynomial_field {
    /* Its component k is factor[k] times a monomial, which has this number in the list. */
    int monomial[3];
    double factor[3];
} mfq_polynomial_field;

/* Writes dim fields for each monomial up to the degree, and returns how many have no divergence. */
int mfq_list_fields(const mfq_monomials *list, int degree, mfq_polynomial_field *fields);

#endif
