#include "problem/scale_rows.h"

#include "base/fail.h"
#include "base/memory.h"
#include "problem/tuning.h"
#include "survey/shells.h"

/* Rows on the weights, in the cloud's units. */
typedef struct row_list {
    const mfq_survey *survey;
    int64_t count;
    double *rows, *targets;
} row_list;

static double *new_row(row_list *list, double target)
{
    list->targets[list->count] = target;
    return list->rows + list->count++ * list->survey->cloud->unknowns;
}

static void add_measure(row_list *list, double volume, double boundary_measure)
{
    const mfq_cloud *cloud = list->survey->cloud;
    if (volume + boundary_measure == 0)
        return;
    double *row =
        new_row(list, (volume + boundary_measure) / mfq_power(cloud->unit, cloud->dim - 1));
    for (int64_t u = 0; u < cloud->unknowns; u++)
        row[u] = u < cloud->faces ? boundary_measure > 0 : (volume > 0) * cloud->unit;
}

static void add_flux(const mfq_cloud *cloud, const double *source, double weight, double *row)
{
    for (int64_t face = 0; face < cloud->faces; face++)
        row[face] += weight * mfq_flux_density(cloud, source, face);
}

static mfq_status add_source(row_list *list, const mfq_variants *variants, int64_t index)
{
    const mfq_survey *survey = list->survey;
    double source[MFQ_MAX_DIM];
    mfq_move_into_cloud(survey->cloud, 1, variants->x0 + index * survey->dim, source);
    add_flux(survey->cloud, source, 1, new_row(list, 1));
    if (mfq_winding_number(survey, source) > 0.5)
        return MFQ_OK;
    return mfq_fail(MFQ_INVALID_ARGUMENT,
                    "point %" PRId64 " of variants.x0 is outside the domain or at its boundary; "
                    "move it well inside",
                    index);
}

/* Repeated nodes share their weight equally, so their values are averaged. */
static void add_moment(row_list *list, const mfq_call *call, int64_t index)
{
    const mfq_cloud *cloud = list->survey->cloud;
    const mfq_variants *variants = &call->variants;
    const int64_t ny = call->nodes->ny;
    const int64_t nz = call->nodes->nz;
    double *row =
        new_row(list, variants->integrals[index] / mfq_power(cloud->unit, cloud->dim - 1));
    for (int64_t i = 0; i < ny && variants->f_hat; i++)
        row[cloud->y_unknown[i]] +=
            cloud->unit * variants->f_hat[index * ny + i] / cloud->copies[cloud->y_unknown[i]];
    for (int64_t j = 0; j < nz && variants->g_hat; j++)
        row[cloud->z_unknown[j]] -=
            variants->g_hat[index * nz + j] / cloud->copies[cloud->z_unknown[j]];
}

static mfq_status list_rows(const mfq_call *call, const mfq_fields *inner, row_list *list)
{
    const mfq_variants *variants = &call->variants;
    for (int64_t i = 0; i < variants->moments; i++)
        add_moment(list, call, i);
    if (variants->measures == MFQ_MEASURES_SUM) {
        add_measure(list, call->options.volume, call->options.boundary_measure);
    } else {
        add_measure(list, call->options.volume, 0);
        add_measure(list, 0, call->options.boundary_measure);
    }
    for (int64_t i = 0; i < variants->sources; i++)
        if (add_source(list, variants, i))
            return MFQ_INVALID_ARGUMENT;

    if (mfq_norm(list->count, list->targets) == 0) {
        double *row = new_row(list, 1);
        for (int64_t i = 0; i < inner->count; i++)
            add_flux(list->survey->cloud, inner->items[i].position, inner->items[i].trust, row);
    }
    return MFQ_OK;
}

/* Makes the rows act on weight / size, with unit norm and no negative target. */
static mfq_status normalise(row_list *list, const double *size)
{
    const int64_t n = list->survey->cloud->unknowns;
    for (int64_t i = 0; i < list->count; i++) {
        double *row = list->rows + i * n;
        for (int64_t u = 0; u < n; u++)
            row[u] *= size[u];
        const double length = copysign(mfq_norm(n, row), list->targets[i]);
        if (!isnormal(length))
            return mfq_fail(MFQ_INVALID_ARGUMENT,
                            "scale row %" PRId64 " is zero at every node, or out of the range of "
                            "doubles; check variants.f_hat and variants.g_hat",
                            i);
        for (int64_t u = 0; u < n; u++)
            row[u] /= length;
        list->targets[i] /= length;
    }
    return MFQ_OK;
}

static void swap(double *a, double *b)
{
    const double kept = *a;
    *a = *b;
    *b = kept;
}

/* One step of Gaussian elimination on the targets, with the largest as its pivot. */
static void eliminate(row_list *list)
{
    const int64_t n = list->survey->cloud->unknowns;
    int64_t pivot = 0;
    for (int64_t i = 1; i < list->count; i++)
        pivot = list->targets[i] > list->targets[pivot] ? i : pivot;
    for (int64_t u = 0; u < n; u++)
        swap(list->rows + u, list->rows + pivot * n + u);
    swap(list->targets, list->targets + pivot);

    for (int64_t i = 1; i < list->count; i++) {
        double *row = list->rows + i * n;
        for (int64_t u = 0; u < n; u++)
            row[u] -= list->targets[i] / list->targets[0] * list->rows[u];
        const double length = mfq_norm(n, row);
        for (int64_t u = 0; u < n; u++)
            row[u] = length > rounding ? row[u] / length : 0;
    }
}

mfq_status mfq_make_scale_rows(const mfq_call *call, const mfq_survey *survey, const double *size,
                               const mfq_fields *inner, mfq_scale_rows *out)
{
    const int64_t most = call->variants.sources + call->variants.moments + 2;
    row_list list = {.survey = survey,
                     .rows = mfq_calloc(most * survey->cloud->unknowns, sizeof(double)),
                     .targets = mfq_calloc(most, sizeof(double))};
    *out = (mfq_scale_rows){.rows = list.rows};
    mfq_status status = list.rows && list.targets ? list_rows(call, inner, &list)
                                                  : mfq_out_of_memory("setting up the scale rows");
    if (!status)
        status = normalise(&list, size);
    if (!status) {
        eliminate(&list);
        out->count = list.count;
        out->target = list.targets[0];
    }
    mfq_free(list.targets);
    return status;
}
