#include "adapt/tree.h"

#include "adapt/tuning.h"

enum { RINGS = 4 }; /* around a box, so that the nearest samples are borrowed first */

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
static void copy_within(const mfq_fitter *fitter, const mfq_leaf *from, const mfq_bounds *reach,
                        mfq_leaf *to)
{
    for (int j = from->count - 1; j >= 0 && to->count < fitter->most_known; j--)
        if (bounds_distance2(reach, from->samples[j].at) == 0 &&
            !mfq_is_sampled(&to->box, from->samples[j].at, to->count, to->samples))
            to->samples[to->count++] = from->samples[j];
}

bool mfq_inherit(const mfq_fitter *fitter, const mfq_leaf *parent, mfq_leaf *child)
{
    child->samples = mfq_alloc(fitter->most_samples, sizeof *child->samples);
    if (child->samples)
        copy_within(fitter, parent, &child->box, child);
    return child->samples;
}

static void gather(const mfq_fitter *fitter, const mfq_tree *tree, int64_t index,
                   const mfq_bounds *reach, mfq_leaf *to)
{
    const mfq_leaf *leaf = tree->items + index;
    if (leaf == to || to->count >= fitter->most_known || !bounds_meet(&leaf->box, reach))
        return;
    for (int half = 0; half < 2 && leaf->child; half++)
        gather(fitter, tree, leaf->child + half, reach, to);
    if (leaf->samples)
        copy_within(fitter, leaf, reach, to);
}

void mfq_borrow(const mfq_fitter *fitter, const mfq_tree *tree, mfq_leaf *leaf)
{
    const mfq_xyz diagonal = point_minus(leaf->box.upper, leaf->box.lower);
    for (int ring = 0; ring <= RINGS; ring++) {
        const double margin = borrowing_margin * mfq_power((double)ring / RINGS, 2);
        const mfq_bounds reach = {point_step(leaf->box.lower, -margin, diagonal),
                                  point_step(leaf->box.upper, margin, diagonal)};
        gather(fitter, tree, 0, &reach, leaf);
    }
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
