/* A tree of boxes over a shape, with the samples and the fit of each leaf. */
#ifndef MFQ_ADAPT_TREE_H
#define MFQ_ADAPT_TREE_H

#include "adapt/product.h"

typedef struct mfq_leaf {
    mfq_bounds box;
    int64_t child; /* the lower of two, once it is a leaf no more; or 0 */
    double measure;
    mfq_fit fit;
    double doubt, roundoff; /* the errors that those of the cut cause */
    double accuracy;        /* of the cut */
    mfq_product product;    /* if its part of the shape is a box; or else the dimension is 0 */
    int count;
    int64_t *sample; /* their places in the list of all */
    double *model;   /* the product's values, or the fit's coefficients; NULL if the box is empty */
    MFQ_LIST(mfq_sample) witnesses; /* further values, which the fit must foresee */
} mfq_leaf;

/* The root comes first. */
typedef MFQ_LIST(mfq_leaf) mfq_tree;

/* Frees what only a leaf needs. */
void mfq_shed_leaf(mfq_leaf *leaf);

/* Gives a leaf two children along its fit's axis, with its witnesses. False if memory ran out. */
bool mfq_split_leaf(mfq_tree *tree, int64_t index);

/* By how much a leaf's fit misses a value. */
double mfq_miss_at(const mfq_monomials *basis, const mfq_leaf *leaf, mfq_sample sample);

/* Raises the error of a leaf that did not foresee a value, and then returns true. The value tells
 * of at most so much of the shape. */
bool mfq_surprise(const mfq_monomials *basis, mfq_sample sample, double measure, mfq_leaf *leaf);

/* Shows a value to the leaves that it lies in, so that none overlooks the edge of a peak that
 * another has found. One from no leaf is always kept. False if memory ran out. */
bool mfq_show_sample(const mfq_monomials *basis, const mfq_leaf *from, mfq_sample sample,
                     mfq_tree *tree, int64_t root);

#endif
