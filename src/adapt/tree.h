/* A tree of boxes over a shape, with the samples and the fit of each leaf. */
#ifndef MFQ_ADAPT_TREE_H
#define MFQ_ADAPT_TREE_H

#include "adapt/fit.h"
#include "base/memory.h"

typedef struct mfq_leaf {
    mfq_bounds box;
    int64_t child; /* the lower of two, once it is a leaf no more; or 0 */
    double measure;
    mfq_fit fit;
    double doubt, blur; /* the errors that those of the cut cause */
    double accuracy;    /* of the cut */
    int count;
    mfq_sample *samples;  /* with room for the most; NULL if the box holds nothing of the shape */
    double *coefficients; /* NULL until it is fitted */
} mfq_leaf;

/* The root comes first. */
typedef MFQ_LIST(mfq_leaf) mfq_tree;

void mfq_tree_free(mfq_tree *tree);

/* Gives a leaf two children without samples, along its fit's axis. False if memory ran out. */
bool mfq_split_leaf(mfq_tree *tree, int64_t index);

/* Gives a child room for samples, and those of its parent that lie in it. */
bool mfq_inherit(const mfq_fitter *fitter, const mfq_leaf *parent, mfq_leaf *child);

/* Adds the samples that other leaves have on the leaf's faces, or a little beyond. */
void mfq_borrow(const mfq_fitter *fitter, const mfq_tree *tree, mfq_leaf *leaf);

/* Shows the samples on a leaf's faces to the leaves beyond. One that did not foresee a value keeps
 * it, and its error rises. So no box overlooks the edge of a peak that its neighbour has found. */
void mfq_tell_neighbours(const mfq_fitter *fitter, mfq_tree *tree, int64_t index, int first_sample);

#endif
