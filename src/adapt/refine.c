#include "adapt/refine.h"

#include "adapt/tuning.h"
#include "base/fail.h"
#include "cut/inner.h"

#include <string.h>

enum { HALVES = 2 * MFQ_LEAVES_AT_ONCE };

typedef struct mfq_half {
    int64_t leaf;
    mfq_cut cut;
    int candidates, known;
    double rank;
} half;

typedef struct wave {
    half *halves;
    int count;
} wave;

mfq_status mfq_refiner_start(mfq_refiner *r)
{
    r->halves = mfq_calloc(HALVES, sizeof *r->halves);
    r->candidates = mfq_alloc((int64_t)HALVES * r->fitter.candidates, sizeof *r->candidates);
    r->points = mfq_alloc((int64_t)HALVES * r->fitter.most_samples, 4 * sizeof *r->points);
    r->scratch = mfq_scratch_create(mfq_fitter_room(&r->fitter), sizeof(double));
    return r->halves && r->candidates && r->points && r->scratch.memory
               ? MFQ_OK
               : mfq_out_of_memory("integrating");
}

void mfq_refiner_free(mfq_refiner *r)
{
    for (int i = 0; i < HALVES && r->halves; i++)
        mfq_free(r->halves[i].cut.spots.items);
    mfq_tree_free(&r->tree);
    mfq_cutter_destroy(r->cutter);
    MFQ_FREE_ALL(r->halves, r->candidates, r->points, r->scratch.memory);
}

/* A new cutter must interpolate a curved boundary anew, so small gains are passed over. */
mfq_status mfq_demand_accuracy(mfq_refiner *r, double accuracy)
{
    if (r->cutter && r->accuracy <= 4 * accuracy)
        return MFQ_OK;
    mfq_cutter_destroy(r->cutter);
    r->accuracy = accuracy;
    return mfq_cutter_create(r->shape, r->fitter.basis.degree, accuracy, r->use, &r->cutter);
}

/* Adds each half that holds anything to its wave. */
static mfq_status split(mfq_refiner *r, int64_t index, wave *waves)
{
    if (!mfq_split_leaf(&r->tree, index))
        return mfq_out_of_memory("integrating");
    mfq_leaf *parent = r->tree.items + index;
    mfq_status status = MFQ_OK;
    for (int side = 0; side < 2 && !status; side++) {
        mfq_leaf *leaf = r->tree.items + parent->child + side;
        half *h = waves[side].halves + waves[side].count;
        status = mfq_cut_box(r->cutter, &leaf->box, &h->cut);
        if (status || h->cut.moments[0] == 0)
            continue;
        leaf->coefficients = mfq_alloc(r->fitter.basis.count, sizeof *leaf->coefficients);
        if (!leaf->coefficients || !mfq_inherit(&r->fitter, parent, leaf))
            return mfq_out_of_memory("integrating");
        leaf->measure = fabs(h->cut.moments[0]);
        h->leaf = parent->child + side;
        waves[side].count++;
    }
    MFQ_FREE_ALL(parent->samples, parent->coefficients);
    parent->samples = NULL;
    parent->coefficients = NULL;
    return status ? status : mfq_job_poll(r->job);
}

static mfq_xyz *candidates_of(const mfq_refiner *r, const half *h)
{
    return r->candidates + (h - r->halves) * r->fitter.candidates;
}

static void scatter(const mfq_refiner *r, half *h)
{
    mfq_xyz *candidate = candidates_of(r, h);
    mfq_random random = {(uint64_t)h->leaf};
    if (r->use != MFQ_CUT_BOUNDARY) {
        h->candidates =
            mfq_inner_points(r->shape, &h->cut, true, &random, r->fitter.candidates, candidate);
        return;
    }
    h->candidates = 0;
    for (int64_t left = h->cut.spots.count; left > 0; left--)
        if (mfq_random_uniform(&random) * (double)left < r->fitter.candidates - h->candidates)
            candidate[h->candidates++] = h->cut.spots.items[left - 1].spot.at;
}

static void choose(const mfq_refiner *r, wave w)
{
    const bool is_shared = mfq_is_shared(r->shape);
    for (half *h = w.halves; h < w.halves + w.count; h++) {
        if (r->is_thrifty)
            mfq_borrow(&r->fitter, &r->tree, r->tree.items + h->leaf);
        h->known = r->tree.items[h->leaf].count;
        if (!is_shared)
            scatter(r, h);
    }
#pragma omp parallel for schedule(dynamic)
    for (int i = 0; i < w.count; i++) {
        half *h = w.halves + i;
        mfq_leaf *leaf = r->tree.items + h->leaf;
        if (is_shared)
            scatter(r, h);
        leaf->count =
            mfq_choose_samples(&r->fitter, &leaf->box, h->candidates, candidates_of(r, h),
                               leaf->count, leaf->samples, &h->rank, mfq_my_scratch(r->scratch));
    }
}

static mfq_status evaluate(mfq_refiner *r, wave w)
{
    const int dim = r->shape->dim;
    int64_t nodes = 0;
    for (const half *h = w.halves; h < w.halves + w.count; h++)
        for (int j = h->known; j < r->tree.items[h->leaf].count; j++)
            memcpy(r->points + dim * nodes++, r->tree.items[h->leaf].samples[j].at.x,
                   (size_t)dim * sizeof *r->points);
    double *value = r->points + dim * nodes;
    for (int64_t i = 0; i < nodes; i++)
        value[i] = NAN;
    if (nodes > 0 && r->integrand(r->context, nodes, r->points, value))
        return mfq_fail(MFQ_CANCELLED, "cancelled by the integrand");
    r->nodes += nodes;
    for (const half *h = w.halves; h < w.halves + w.count; h++)
        for (int j = h->known; j < r->tree.items[h->leaf].count; j++, value++) {
            mfq_sample *sample = r->tree.items[h->leaf].samples + j;
            sample->value = *value;
            if (!isfinite(*value))
                return mfq_fail(MFQ_INVALID_ARGUMENT,
                                "the integrand is %s at %s; it must be finite all over the %s",
                                isnan(*value) ? "not a number" : "infinite",
                                point_text(dim, sample->at).text,
                                r->use == MFQ_CUT_BOUNDARY ? "boundary" : "domain");
        }
    return MFQ_OK;
}

static void fit(const mfq_refiner *r, const half *h)
{
    mfq_leaf *leaf = r->tree.items + h->leaf;
    leaf->fit = mfq_fit_samples(&r->fitter, &leaf->box, h->cut.moments, leaf->count, leaf->samples,
                                h->rank, leaf->coefficients, mfq_my_scratch(r->scratch));
    leaf->blur = h->cut.blur * leaf->fit.magnitude / leaf->measure;
    const double share = bounds_volume(r->shape->dim, &leaf->box) /
                         bounds_volume(r->shape->dim, &r->tree.items->box);
    leaf->fit.error *=
        leaf->fit.is_spike ? 1 + mfq_power(r->keenness * share / watchful_share, 2) : 1;
    leaf->accuracy = r->accuracy;
    leaf->doubt = h->cut.doubt * leaf->fit.magnitude / leaf->measure;
}

/* A part may be too thin for the shape to find points in it. Then all of its integral is in doubt.
 */
static void doubt_unsampled(mfq_refiner *r, wave w)
{
    double magnitude = 0, measure = DBL_MIN;
    for (const half *h = w.halves; h < w.halves + w.count; h++) {
        magnitude += r->tree.items[h->leaf].fit.magnitude;
        measure += r->tree.items[h->leaf].measure;
    }
    r->usual = r->usual > 0 ? r->usual : magnitude / measure;
    for (const half *h = w.halves; h < w.halves + w.count; h++) {
        mfq_leaf *leaf = r->tree.items + h->leaf;
        if (leaf->count < spare_nodes)
            leaf->fit.error = fmax(leaf->fit.error, r->usual * leaf->measure);
    }
}

static mfq_status sample(mfq_refiner *r, wave w)
{
    choose(r, w);
    const mfq_status status = evaluate(r, w);
    if (status)
        return status;
#pragma omp parallel for schedule(dynamic)
    for (int i = 0; i < w.count; i++)
        fit(r, w.halves + i);
    doubt_unsampled(r, w);
    return MFQ_OK;
}

/* The lower halves go first, so that the upper ones can borrow their values. */
mfq_status mfq_refine(mfq_refiner *r, int count, const int64_t *leaves)
{
    wave waves[2] = {{r->halves, 0}, {r->halves + MFQ_LEAVES_AT_ONCE, 0}};
    mfq_status status = MFQ_OK;
    for (int i = 0; i < count && !status; i++)
        status = split(r, leaves[i], waves);
    for (const wave *w = waves; w < waves + 2 && !status; w++)
        status = sample(r, *w);
    for (const wave *w = waves; w < waves + 2 && !status; w++)
        for (const half *h = w->halves; h < w->halves + w->count; h++)
            mfq_tell_neighbours(&r->fitter, &r->tree, h->leaf, h->known);
    return status;
}
