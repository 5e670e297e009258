#include "adapt/refine.h"

#include "adapt/tuning.h"
#include "base/fail.h"
#include "cut/inner.h"

enum { HALVES = 2 * MFQ_LEAVES_AT_ONCE };

typedef struct mfq_half {
    mfq_leaf *leaf;
    const mfq_leaf *parent;
    mfq_cut cut;
    bool could_have_more; /* nodes */
    mfq_xyz node[MFQ_POLY_SIZE];
} half;

mfq_status mfq_refiner_start(mfq_refiner *r, int line_points)
{
    for (int walls = 0; walls < 4; walls++)
        if (mfq_make_line_rule(line_points, walls, r->line + walls))
            return MFQ_SOLVER_FAILED;
    r->most_nodes =
        (int)mfq_max(r->fitter.most_samples, (int)mfq_power(line_points, r->shape->dim));
    /* A facet in one half of a box has the same points there as in the whole, but for rounding. */
    if (r->use == MFQ_CUT_BOUNDARY)
        r->samples.grain = 10 * rounding * bounds_reach(&r->shape->bounds);
    r->halves = mfq_calloc(HALVES, sizeof *r->halves);
    r->scratch = mfq_scratch_create(mfq_fitter_room(&r->fitter), sizeof(double));
    return r->halves && r->scratch.memory ? MFQ_OK : mfq_out_of_memory("integrating");
}

void mfq_refiner_free(mfq_refiner *r)
{
    for (int i = 0; i < HALVES && r->halves; i++)
        mfq_cut_free(&r->halves[i].cut);
    for (int64_t i = 0; i < r->tree.count; i++)
        mfq_shed_leaf(r->tree.items + i);
    mfq_cutters_free(&r->cutters);
    mfq_samples_free(&r->samples);
    MFQ_FREE_ALL(r->halves, r->tree.items, r->scratch.memory);
}

/* A new cutter must interpolate a curved boundary anew, so small gains are passed over. */
mfq_status mfq_demand_accuracy(mfq_refiner *r, double accuracy)
{
    if (r->cutters.count && r->accuracy <= 4 * accuracy)
        return MFQ_OK;
    mfq_cutters_free(&r->cutters);
    r->accuracy = accuracy;
    return mfq_cutters_create(r->shape, r->fitter.basis.degree, accuracy, r->use, &r->cutters);
}

mfq_status mfq_take_hints(mfq_refiner *r, int64_t count, const mfq_xyz *x)
{
    mfq_status status = MFQ_OK;
    for (int64_t i = 0, place = 0; i < count && !status; i++) {
        status = mfq_want_samples(&r->samples, 1, x + i, &place) ? mfq_evaluate_samples(&r->samples)
                                                                 : mfq_out_of_memory("integrating");
        if (!status &&
            !mfq_show_sample(&r->fitter.basis, NULL, r->samples.list.items[place], &r->tree, 0))
            status = mfq_out_of_memory("integrating");
    }
    return status;
}

/* If what a cut holds is itself a box. */
static mfq_product product_for(const mfq_refiner *r, const mfq_cut *cut)
{
    mfq_product p = {r->use == MFQ_CUT_DOMAIN ? r->shape->dim : 0, .box = cut->box};
    int walls[3] = {0};
    for (int64_t j = 0; j < cut->surfels.count && p.dim; j++) {
        const mfq_surfel surfel = cut->surfels.items[j].surfel;
        const double *normal = surfel.normal.x;
        const int k = fabs(normal[0]) > 0.5 ? 0 : fabs(normal[1]) > 0.5 ? 1 : 2;
        (normal[k] > 0 ? p.box.upper.x : p.box.lower.x)[k] = surfel.at.x[k];
        walls[k] |= normal[k] > 0 ? 2 : 1;
        p.dim = fabs(normal[(k + 1) % 3]) + fabs(normal[(k + 2) % 3]) < same_place ? p.dim : 0;
    }
    for (int k = 0; k < 3; k++)
        p.rule[k] = r->line + walls[k];
    const double miss = fabs(bounds_volume(r->shape->dim, &p.box) - cut->moments[0]);
    p.dim = miss <= cut->roundoff + rounding * cut->moments[0] && miss < 1e-3 * cut->moments[0]
                ? p.dim
                : 0;
    return p;
}

/* Each is about as likely as the root of its weight. */
static int pick_surfels(const mfq_masses *surfels, int wanted, mfq_xyz *x)
{
    double rest = 0;
    for (int64_t j = 0; j < surfels->count; j++)
        rest += sqrt(fabs(surfels->items[j].weight));
    int count = 0;
    mfq_random random = {(uint64_t)surfels->count};
    for (int64_t j = 0; j < surfels->count && count < wanted; j++) {
        const double own = sqrt(fabs(surfels->items[j].weight));
        if (mfq_random_uniform(&random) * rest < own * (wanted - count) ||
            surfels->count - j <= wanted - count)
            x[count++] = surfels->items[j].surfel.at;
        rest -= own;
    }
    return count;
}

/* A cut box keeps its parent's latest values, and scatters more. */
static void choose_nodes(const mfq_refiner *r, half *h)
{
    mfq_leaf *leaf = h->leaf;
    leaf->product = product_for(r, &h->cut);
    if (leaf->product.dim) {
        leaf->count = mfq_product_nodes(&leaf->product, h->node);
        return;
    }
    const double all = r->fitter.basis.count, before = h->parent->fit.rank,
                 rank = r->use == MFQ_CUT_BOUNDARY && before > 0 ? fmin(all, before + 1) : all;
    const int wanted = (int)(node_surplus * rank + spare_nodes);
    int count = 0;
    for (int j = h->parent->count - 1; j >= 0 && count < inherited_share * wanted; j--) {
        h->node[count] = r->samples.list.items[h->parent->sample[j]].at;
        count += bounds_distance2(&leaf->box, h->node[count]) == 0 && !h->parent->product.dim;
    }
    mfq_random random = {(uint64_t)(leaf - r->tree.items)};
    leaf->count = count + (r->use == MFQ_CUT_BOUNDARY
                               ? pick_surfels(&h->cut.surfels, wanted - count, h->node + count)
                               : mfq_inner_points(r->shape, &h->cut, true, &random, wanted - count,
                                                  h->node + count));
    h->could_have_more = leaf->count == wanted;
}

static bool want_nodes(mfq_refiner *r, half *h)
{
    mfq_leaf *leaf = h->leaf;
    leaf->sample = mfq_alloc(leaf->count, sizeof *leaf->sample);
    leaf->model =
        mfq_alloc(leaf->product.dim ? leaf->count : r->fitter.basis.count, sizeof *leaf->model);
    if (!leaf->sample || !leaf->model ||
        !mfq_want_samples(&r->samples, leaf->count, h->node, leaf->sample))
        return false;
    for (int j = leaf->count - 1; j > 0 && r->use == MFQ_CUT_BOUNDARY; j--)
        for (int i = 0; i < j; i++)
            if (leaf->sample[i] == leaf->sample[j]) {
                leaf->sample[j] = leaf->sample[--leaf->count];
                break;
            }
    return mfq_list_reserve(leaf->witnesses, 1);
}

/* A product has other nodes than its parent had. The value there that it misses most is kept. */
static void recall_parent(const mfq_refiner *r, const half *h)
{
    mfq_leaf *leaf = h->leaf;
    double most = 0;
    for (int j = 0; j < h->parent->count; j++) {
        const mfq_sample sample = r->samples.list.items[h->parent->sample[j]];
        if (!bounds_meet(&leaf->box, &(mfq_bounds){sample.at, sample.at}))
            continue;
        const double miss = mfq_miss_at(&r->fitter.basis, leaf, sample);
        if (miss > most) {
            leaf->witnesses.count += most == 0;
            leaf->witnesses.items[leaf->witnesses.count - 1] = sample;
            most = miss;
        }
    }
}

static void fit(const mfq_refiner *r, const half *h)
{
    mfq_leaf *leaf = h->leaf;
    mfq_sample samples[MFQ_POLY_SIZE];
    for (int j = 0; j < leaf->count; j++)
        samples[j] = r->samples.list.items[leaf->sample[j]];
    for (int j = 0; j < leaf->count && leaf->product.dim; j++)
        leaf->model[j] = samples[j].value;
    leaf->measure = fabs(h->cut.moments[0]);
    leaf->fit = leaf->product.dim
                    ? mfq_fit_product(&leaf->product, samples)
                    : mfq_fit_samples(&r->fitter, &leaf->box, h->cut.moments, leaf->count, samples,
                                      leaf->model, mfq_my_scratch(r->scratch));
    if (leaf->product.dim || h->parent->product.dim)
        recall_parent(r, h);
    else if (h->could_have_more && leaf->count < leaf->fit.rank + spare_nodes)
        leaf->fit.error = fmax(leaf->fit.error, h->parent->fit.error / 2);
    const double share = bounds_volume(r->shape->dim, &leaf->box) /
                         bounds_volume(r->shape->dim, &r->tree.items->box);
    leaf->fit.error *=
        leaf->fit.is_spike ? 1 + mfq_power(r->keenness * share / watchful_share, 2) : 1;
    for (int64_t i = 0; i < leaf->witnesses.count; i++)
        mfq_surprise(&r->fitter.basis, leaf->witnesses.items[i], INFINITY, leaf);
    leaf->accuracy = r->accuracy;
    leaf->roundoff = h->cut.roundoff * leaf->fit.magnitude / leaf->measure;
    leaf->doubt = h->cut.doubt * leaf->fit.magnitude / leaf->measure;
}

/* A part may be too thin for the shape to find points in it. Then all of its integral is in doubt.
 */
static void doubt_unsampled(mfq_refiner *r, int count, half *const *halves)
{
    double magnitude = 0, measure = DBL_MIN;
    for (int i = 0; i < count; i++) {
        magnitude += halves[i]->leaf->fit.magnitude;
        measure += halves[i]->leaf->measure;
    }
    r->usual = r->usual > 0 ? r->usual : magnitude / measure;
    for (int i = 0; i < count; i++) {
        mfq_leaf *leaf = halves[i]->leaf;
        if (leaf->count < spare_nodes)
            leaf->fit.error = fmax(leaf->fit.error, r->usual * leaf->measure);
    }
}

/* A slight kink may hide under a product's coefficients, but not from what halving changes. */
static void count_change(const mfq_leaf *parent, mfq_leaf *halves)
{
    const int axis = parent->fit.axis;
    const double change =
                     fabs(halves[0].fit.integral + halves[1].fit.integral - parent->fit.integral),
                 last = halves[0].fit.last[axis] + halves[1].fit.last[axis];
    for (mfq_leaf *leaf = halves; leaf < halves + 2 && parent->product.dim && last > 0; leaf++) {
        const double error = change * leaf->fit.last[axis] / last;
        leaf->fit.axis = error > leaf->fit.error ? axis : leaf->fit.axis;
        leaf->fit.error = fmax(leaf->fit.error, error);
    }
}

/* Shows the least and the greatest value on each face. */
static bool tell_neighbours(mfq_refiner *r, const mfq_leaf *leaf)
{
    const mfq_sample *end[12] = {0};
    for (int j = 0; j < leaf->count; j++) {
        const mfq_sample *sample = r->samples.list.items + leaf->sample[j];
        for (int face = 0; face < 2 * r->shape->dim; face++) {
            const mfq_sample **own = end + 2 * face;
            if (sample->at.x[face / 2] !=
                (face % 2 ? leaf->box.upper.x : leaf->box.lower.x)[face / 2])
                continue;
            own[0] = !own[0] || sample->value < own[0]->value ? sample : own[0];
            own[1] = !own[1] || sample->value > own[1]->value ? sample : own[1];
        }
    }
    for (int i = 0; i < 12; i++)
        if (end[i] && !mfq_show_sample(&r->fitter.basis, leaf, *end[i], &r->tree, 0))
            return false;
    return true;
}

static mfq_status sample(mfq_refiner *r, int count, half *const *halves)
{
#pragma omp parallel for schedule(dynamic) num_threads(r->cutters.count)
    for (int i = 0; i < count; i++)
        choose_nodes(r, halves[i]);
    for (int i = 0; i < count; i++)
        if (!want_nodes(r, halves[i]))
            return mfq_out_of_memory("integrating");
    const mfq_status status = mfq_evaluate_samples(&r->samples);
    if (status)
        return status;
#pragma omp parallel for schedule(dynamic)
    for (int i = 0; i < count; i++)
        fit(r, halves[i]);
    doubt_unsampled(r, count, halves);
    for (int i = 0; i < count; i++)
        if (!tell_neighbours(r, halves[i]->leaf))
            return mfq_out_of_memory("integrating");
    return MFQ_OK;
}

mfq_status mfq_refine(mfq_refiner *r, int count, const int64_t *leaves)
{
    for (int i = 0; i < count; i++)
        if (!mfq_split_leaf(&r->tree, leaves[i]))
            return mfq_out_of_memory("integrating");
    mfq_cut *cuts[HALVES] = {0};
    for (int i = 0; i < 2 * count; i++) {
        half *h = r->halves + i;
        h->parent = r->tree.items + leaves[i / 2];
        h->leaf = r->tree.items + h->parent->child + i % 2;
        h->cut.box = h->leaf->box;
        cuts[i] = &h->cut;
    }
    mfq_status status = mfq_cut_all(&r->cutters, 2 * count, cuts);
    half *wet[HALVES];
    int wet_count = 0;
    for (int i = 0; i < 2 * count && !status; i++)
        if (cuts[i]->moments[0] != 0)
            wet[wet_count++] = r->halves + i;
    if (!status && !(status = mfq_job_poll(r->job)))
        status = sample(r, wet_count, wet);
    for (int i = 0; i < count; i++) {
        mfq_leaf *parent = r->tree.items + leaves[i];
        count_change(parent, r->tree.items + parent->child);
        mfq_shed_leaf(parent);
    }
    return status;
}
