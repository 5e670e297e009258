#include "cut/boxes/box_rule.h"

#include "cut/boxes/reduce.h"
#include "cut/tuning.h"

enum { MOST_OFFERS = 12 };

/* Surfels are reduced where that is asked for, where it is cheaper than they are to use, and where
 * a facet that folds over has made some negative. Returns the rows for that, or 0. */
static int rows_of_boundary(const mfq_box_task *task, const mfq_cut *cut)
{
    const int with_normals = (1 + task->shape->dim) * task->basis.count;
    const bool is_kept = cut->surfels.count <= with_normals * mfq_max(8, with_normals / 10) &&
                         mfq_first_negative(&cut->surfels) == cut->surfels.count;
    return task->compress ? task->basis.count : is_kept ? 0 : with_normals;
}

int mfq_rows_of_box(const mfq_box_task *task, const mfq_cut *cut)
{
    return (int)mfq_max(task->basis.count, rows_of_boundary(task, cut));
}

static double share_of(const mfq_box_task *task)
{
    return fmax(task->accuracy / 100, rounding);
}

static double reduce_boundary(const mfq_box_task *task, mfq_cut *cut, double *room)
{
    const mfq_reduction r = {
        &task->basis, &cut->box, rows_of_boundary(task, cut),
        share_of(task) * cut->area + cut->roundoff / bounds_diameter(&cut->box), room};
    if (!r.rows)
        return 0;
    double moments[4 * MFQ_BASIS_SIZE] = {0};
    mfq_add_moments(r.basis, r.box, cut->surfels.count, cut->surfels.items, r.rows, moments);
    if (mfq_first_negative(&cut->surfels) < cut->surfels.count)
        mfq_search_rule(&r, moments, &cut->surfels);
    mfq_recombine(&r, &cut->surfels);
    return mfq_miss_of_rule(&r, moments, &cut->surfels);
}

/* Replaces each mass by its Gauss points along an axis. False if memory ran out. */
static bool split_masses(const mfq_gauss_rule *gauss, int axis, mfq_masses *masses)
{
    if (!mfq_list_reserve(*masses, masses->count * gauss->count))
        return false;
    for (int64_t j = masses->count - 1; j >= 0; j--) {
        const mfq_mass whole = masses->items[j];
        for (int i = 0; i < gauss->count && whole.span.x[axis] != 0; i++) {
            mfq_mass *part = masses->items + (i ? masses->count++ : j);
            *part = whole;
            part->surfel.at.x[axis] += gauss->point[i] * whole.span.x[axis];
            part->span.x[axis] = 0;
            part->weight *= gauss->weight[i];
        }
    }
    return true;
}

void mfq_reduce_box(const mfq_box_task *task, mfq_box_rule *rule, double *room)
{
    mfq_cut *cut = &rule->cut;
    mfq_masses *nodes = &cut->lines;
    const mfq_reduction r = {&task->basis, &cut->box, task->basis.count,
                             share_of(task) * fabs(cut->moments[0]), room};
    if (rule->offers > 0) {
        mfq_search_rule(&r, cut->moments, nodes);
    } else {
        rule->boundary_miss = reduce_boundary(task, cut, room);
        nodes->count = mfq_first_negative(nodes) < nodes->count ? 0 : nodes->count;
        mfq_recombine(&r, nodes);
        for (int k = 0; k < task->shape->dim; k++)
            if (!split_masses(&task->gauss, k, nodes))
                rule->status = MFQ_OUT_OF_MEMORY;
        mfq_recombine(&r, nodes);
    }
    rule->miss = mfq_miss_of_rule(&r, cut->moments, nodes);
}

/* A short line under a curved boundary may end outside, by the error of its place.
 * A search first holds a sliver to its own volume. Its moments may be too uncertain for that. */
void mfq_review_box(const mfq_box_task *task, mfq_box_rule *rule)
{
    const mfq_cut *cut = &rule->cut;
    mfq_masses *nodes = &rule->cut.lines;
    const int64_t before = nodes->count;
    for (int64_t j = before - 1; j >= 0 && rule->offers == 0 && task->shape->volume == 0; j--)
        if (!mfq_shape_contains(task->shape, nodes->items[j].surfel.at.x))
            nodes->items[j] = nodes->items[--nodes->count];
    const bool is_lenient = rule->offers ? rule->offers > 2 : before > 0;
    const double tolerance =
        share_of(task) * fabs(cut->moments[0]) + (is_lenient ? cut->doubt + cut->roundoff : 0);
    const int wanted = MFQ_CANDIDATES * task->basis.count;
    if (!mfq_list_reserve(*nodes, wanted))
        rule->status = MFQ_OUT_OF_MEMORY;
    rule->is_done = (rule->miss <= tolerance && nodes->count == before) ||
                    rule->offers == MOST_OFFERS || rule->status;
    if (rule->is_done)
        return;
    mfq_xyz points[MFQ_CANDIDATES * MFQ_BASIS_SIZE];
    mfq_random random = {(uint64_t)(rule->number * MOST_OFFERS + rule->offers++)};
    const int offered = mfq_inner_points(task->shape, cut, false, &random, wanted, points);
    for (int i = 0; i < offered; i++)
        nodes->items[nodes->count++] = (mfq_mass){{.at = points[i]}, .weight = 1};
}
