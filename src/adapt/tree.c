#include "adapt/tree.h"

#include "adapt/tuning.h"

void mfq_shed_leaf(mfq_leaf *leaf)
{
    MFQ_FREE_ALL(leaf->sample, leaf->model, leaf->witnesses.items);
    *leaf = (mfq_leaf){leaf->box, .child = leaf->child};
}

bool mfq_split_leaf(mfq_tree *tree, int64_t index)
{
    if (!mfq_list_reserve(*tree, 2))
        return false;
    mfq_leaf *leaf = tree->items + index, *half = tree->items + tree->count;
    const int axis = leaf->fit.axis;
    half[0] = half[1] = (mfq_leaf){.box = leaf->box};
    half[0].box.upper.x[axis] = half[1].box.lower.x[axis] = bounds_centre(&leaf->box).x[axis];
    leaf->child = tree->count;
    tree->count += 2;
    for (int64_t i = 0; i < leaf->witnesses.count; i++) {
        const mfq_sample witness = leaf->witnesses.items[i];
        mfq_leaf *heir = half + (witness.at.x[axis] > half->box.upper.x[axis]);
        if (!mfq_list_push(heir->witnesses, witness))
            return false;
    }
    return true;
}

double mfq_miss_at(const mfq_monomials *basis, const mfq_leaf *leaf, mfq_sample sample)
{
    return fabs(sample.value - (leaf->product.dim
                                    ? mfq_product_at(&leaf->product, leaf->model, sample.at)
                                    : mfq_fitted_at(basis, &leaf->box, leaf->model, sample.at)));
}

bool mfq_surprise(const mfq_monomials *basis, mfq_sample sample, double measure, mfq_leaf *leaf)
{
    const double miss = mfq_miss_at(basis, leaf, sample),
                 error = surprise_share * miss * fmin(measure, leaf->measure);
    if (miss <= clear_of_noise * leaf->fit.scatter || error <= 2 * leaf->fit.error)
        return false;
    leaf->fit.error = error;
    leaf->fit.axis = bounds_longest_axis(&leaf->box);
    return true;
}

bool mfq_show_sample(const mfq_monomials *basis, const mfq_leaf *from, mfq_sample sample,
                     mfq_tree *tree, int64_t root)
{
    mfq_leaf *leaf = tree->items + root;
    if (leaf == from || !bounds_meet(&leaf->box, &(mfq_bounds){sample.at, sample.at}))
        return true;
    if (leaf->child)
        return mfq_show_sample(basis, from, sample, tree, leaf->child) &&
               mfq_show_sample(basis, from, sample, tree, leaf->child + 1);
    if (!leaf->model ||
        (!mfq_surprise(basis, sample, from ? from->measure : INFINITY, leaf) && from))
        return true;
    double most = 2;
    for (int k = 0; k < basis->dim && from; k++) {
        const double ratio = bounds_extent(&leaf->box, k) / bounds_extent(&from->box, k);
        leaf->fit.axis = ratio > most ? k : leaf->fit.axis;
        most = fmax(most, ratio);
    }
    return mfq_list_push(leaf->witnesses, sample);
}
