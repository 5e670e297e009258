/* The integral over a box that lies in the domain, by a product of Gauss-Lobatto rules. The last
 * Legendre coefficients along each axis, and how fast they fall, tell its error. */
#ifndef MFQ_ADAPT_PRODUCT_H
#define MFQ_ADAPT_PRODUCT_H

#include "adapt/fit.h"
#include "cut/polynomial.h"

#include <mfquad/status.h>

/* From -1 to 1, with the matrix from the values there to their Legendre coefficients. */
typedef struct mfq_line_rule {
    int count;
    double point[MFQ_MOST_TERMS], analysis[MFQ_MOST_TERMS][MFQ_MOST_TERMS];
    double scale[MFQ_MOST_TERMS]; /* of Lagrange's polynomials */
} mfq_line_rule;

/* Of 5, 7 or 9 points. Bit 0 of `walls` keeps the first point off its end, and bit 1 the last. */
mfq_status mfq_make_line_rule(int count, int walls, mfq_line_rule *rule);

typedef struct mfq_product {
    int dim;
    mfq_bounds box;
    const mfq_line_rule *rule[3];
} mfq_product;

/* Writes the nodes, and returns their number. */
int mfq_product_nodes(const mfq_product *product, mfq_xyz *x);

mfq_fit mfq_fit_product(const mfq_product *product, const mfq_sample *samples);

/* The interpolant of the values at the nodes. */
double mfq_product_at(const mfq_product *product, const double *values, mfq_xyz x);

#endif
