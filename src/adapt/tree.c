#include "adapt/tree.h"

#include "adapt/tuning.h"

void mfq_tree_free(mfq_tree *tree)
{
    for (int64_t i = 0; i < tree->count; i++)
        MFQ_FREE_ALL(tree->items[i].samples, tree->items[i].coefficients);
    mfq_free(tree->items);
}

bool mfq_split_leaf(mfq_tree *tree, int64_t index)
{
    const int axis = tree->items[index].fit.axis;
    mfq_leaf lower = {.box = tree->items[index].box}, upper = lower;
    lower.box.upper.x[axis] = upper.box.lower.x[axis] = bounds_centre(&lower.box).x[axis];
    tree->items[index].child = tree->count;
    return mfq_list_push(*tree, lower) && mfq_list_push(*tree, upper);
}

/* The latest come first, in case they are too many to leave room for new ones. */
bool mfq_inherit(const mfq_fitter *fitter, const mfq_leaf *parent, mfq_leaf *child)
{
    child->samples = mfq_alloc(fitter->most_samples, sizeof *child->samples);
    for (int j = parent->count - 1; j >= 0 && child->samples; j--)
        if (child->count < fitter->basis.count + 8 &&
            bounds_distance2(&child->box, parent->samples[j].at) == 0)
            child->samples[child->count++] = parent->samples[j];
    return child->samples;
}

static void show(const mfq_fitter *fitter, const mfq_leaf *from, mfq_sample sample, mfq_leaf *to)
{
    double values[MFQ_BASIS_SIZE];
    mfq_basis_at(&fitter->basis, &to->box, sample.at, 1, values);
    const double miss = fabs(mfq_dot(fitter->basis.count, values, to->coefficients) - sample.value);
    const double error = surprise_share * miss * fmin(from->measure, to->measure);
    if (error <= 2 * to->fit.error)
        return;
    to->fit.error = error;
    to->count -= to->count == fitter->most_samples;
    to->samples[to->count++] = sample;
    double most = 0;
    for (int k = 0; k < fitter->basis.dim; k++) {
        const double ratio = bounds_extent(&to->box, k) / bounds_extent(&from->box, k);
        to->fit.axis = ratio > 2 && ratio > most ? k : to->fit.axis;
        most = fmax(most, ratio);
    }
}

static void descend(const mfq_fitter *fitter, mfq_tree *tree, int64_t index, const mfq_leaf *from,
                    mfq_sample sample)
{
    mfq_leaf *leaf = tree->items + index;
    if (leaf == from || bounds_distance2(&leaf->box, sample.at) > 0)
        return;
    for (int half = 0; half < 2 && leaf->child; half++)
        descend(fitter, tree, leaf->child + half, from, sample);
    if (!leaf->child && leaf->coefficients)
        show(fitter, from, sample, leaf);
}

void mfq_tell_neighbours(const mfq_fitter *fitter, mfq_tree *tree, int64_t index, int first_sample)
{
    const mfq_leaf *leaf = tree->items + index;
    for (int j = first_sample; j < leaf->count; j++)
        if (bounds_faces_at(fitter->basis.dim, &leaf->box, leaf->samples[j].at))
            descend(fitter, tree, 0, leaf, leaf->samples[j]);
}
