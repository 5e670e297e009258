#include "adapt/locate.h"

#include "adapt/fit.h"
#include "base/fail.h"
#include "base/sort.h"
#include "base/threads.h"
#include "base/tuning.h"

/* A run of the sorted nodes. */
typedef struct run {
    int64_t first, count;
    mfq_bounds box;
} run;

typedef struct division {
    int dim, most; /* nodes in a run */
    const double *points;
    mfq_keyed *nodes;
    MFQ_LIST(run) runs;
} division;

static mfq_xyz point_of(const division *d, int64_t place)
{
    return point_from(d->dim, d->points + d->nodes[place].item * d->dim);
}

static mfq_status divide(division *d, int64_t first, int64_t count)
{
    mfq_bounds box = bounds_empty();
    for (int64_t i = first; i < first + count; i++)
        bounds_include(&box, point_of(d, i));
    if (count <= d->most) {
        const double margin =
            six_digits * fmax(bounds_diameter(&box), rounding * point_norm(box.upper)) + DBL_MIN;
        return mfq_list_push(d->runs, (run){first, count, bounds_widened(d->dim, box, margin)})
                   ? MFQ_OK
                   : mfq_out_of_memory("locating the error");
    }
    const int axis = bounds_longest_axis(&box);
    for (int64_t i = first; i < first + count; i++)
        d->nodes[i].key = mfq_key_of_size((point_of(d, i).x[axis] - box.lower.x[axis]) /
                                          (bounds_extent(&box, axis) + DBL_MIN));
    const int64_t runs = (count - 1) / d->most + 1, lower = count * (runs / 2) / runs;
    mfq_status status = mfq_sort(count, d->nodes + first);
    if (!status)
        status = divide(d, first, lower);
    return status ? status : divide(d, first + lower, count - lower);
}

/* Half of a node's share follows its own residual, so that a sharp feature shows within the box. */
static void estimate(const division *d, const mfq_fitter *fitter, run r, const double *values,
                     const double *weights, double *errors, double *room)
{
    const mfq_monomials *basis = &fitter->basis;
    mfq_sample samples[MFQ_MOST_FITTED];
    double coefficients[MFQ_BASIS_SIZE];
    for (int j = 0; j < r.count; j++)
        samples[j] = (mfq_sample){point_of(d, r.first + j), values[d->nodes[r.first + j].item]};
    const mfq_fit fit = mfq_fit_samples(fitter, &r.box, (double[MFQ_BASIS_SIZE]){0}, (int)r.count,
                                        samples, coefficients, room);
    for (int j = 0; j < r.count; j++) {
        const int64_t node = d->nodes[r.first + j].item;
        const double residual =
            mfq_fitted_at(basis, &r.box, coefficients, samples[j].at) - samples[j].value;
        errors[node] = fabs(weights[node]) * (fit.scatter + fabs(residual));
    }
}

mfq_status mfq_estimate_locally(int dim, int64_t count, const double *points, const double *values,
                                const double *weights, int order, double *errors)
{
    const mfq_fitter fitter = mfq_fitter_of(dim, order - 1, same_place);
    division d = {dim, fitter.most_samples, points, .nodes = mfq_alloc(count, sizeof *d.nodes)};
    const mfq_scratch scratch = mfq_scratch_create(mfq_fitter_room(&fitter), sizeof(double));
    for (int64_t i = 0; i < count && d.nodes; i++)
        d.nodes[i].item = i;
    const mfq_status status =
        d.nodes && scratch.memory ? divide(&d, 0, count) : mfq_out_of_memory("locating the error");
#pragma omp parallel for schedule(static)
    for (int64_t i = 0; i < (status ? 0 : d.runs.count); i++)
        estimate(&d, &fitter, d.runs.items[i], values, weights, errors, mfq_my_scratch(scratch));
    MFQ_FREE_ALL(d.nodes, d.runs.items, scratch.memory);
    return status;
}
