#include "flux/field.h"

#include "base/fail.h"
#include "base/memory.h"
#include "flux/tuning.h"

#include <omp.h>

enum { CHUNK = 256, FACES_PER_POLL = 1 << 24 };

/* Lists the next unknowns from place `first` on, finds their densities, and returns their number.
 */
static int next_chunk(const mfq_survey *survey, const mfq_field *field, int64_t first,
                      int64_t *unknown, double *density)
{
    const int count = (int)mfq_min(CHUNK, field->end - first);
    for (int i = 0; i < count; i++)
        unknown[i] = field->support ? field->support[first + i] : first + i;
    field->density(survey, field, count, unknown, density);
    return count;
}

double mfq_flux_of(const mfq_survey *survey, const mfq_field *field, const double *x)
{
    int64_t unknown[CHUNK];
    double density[CHUNK];
    double flux = 0;
    for (int64_t first = field->first; first < field->end; first += CHUNK) {
        const int count = next_chunk(survey, field, first, unknown, density);
        double part = 0;
        for (int i = 0; i < count; i++)
            part += density[i] * (x ? x[unknown[i]] : mfq_measure_of(survey, unknown[i]));
        flux += part;
    }
    return flux;
}

double mfq_rough_flux(const mfq_survey *survey, const mfq_field *field)
{
    return mfq_flux_of(survey, field, NULL);
}

void mfq_add_flux_row(const mfq_survey *survey, const mfq_field *field, double factor, double *row)
{
    int64_t unknown[CHUNK];
    double density[CHUNK];
    for (int64_t first = field->first; first < field->end; first += CHUNK) {
        const int count = next_chunk(survey, field, first, unknown, density);
        for (int i = 0; i < count; i++)
            row[unknown[i]] += factor * density[i];
    }
}

mfq_status mfq_fields_create(int64_t count, mfq_fields *fields)
{
    fields->items = mfq_calloc(count, sizeof *fields->items);
    fields->count = fields->room = fields->items ? count : 0;
    return fields->items ? MFQ_OK : mfq_out_of_memory("placing test fields");
}

void mfq_fields_free(mfq_fields *fields)
{
    for (int64_t i = 0; i < fields->count; i++)
        mfq_free(fields->items[i].support);
    mfq_free(fields->items);
    *fields = (mfq_fields){0};
}

mfq_status mfq_fields_add(mfq_fields *fields, const mfq_field *field)
{
    if (!mfq_list_reserve(*fields, 1))
        return mfq_out_of_memory("placing test fields");
    mfq_field copy = *field;
    if (field->support) {
        copy.support = mfq_copy(field->support + field->first, field->end - field->first,
                                sizeof *field->support);
        if (!copy.support)
            return mfq_out_of_memory("placing test fields");
        copy.end -= copy.first;
        copy.first = 0;
    }
    fields->items[fields->count++] = copy;
    return MFQ_OK;
}

void mfq_keep_trusted(mfq_fields *fields)
{
    mfq_field *list = fields->items;
    double best = 0;
    for (int64_t i = 0; i < fields->count; i++)
        best = fmax(best, list[i].trust);
    double total = 0;
    int64_t kept = 0;
    for (int64_t i = 0; i < fields->count; i++)
        if (list[i].trust > negligible_trust * best) {
            total += list[i].trust;
            list[kept++] = list[i];
        } else {
            mfq_free(list[i].support);
        }
    fields->count = kept;
    for (int64_t i = 0; i < kept; i++)
        list[i].trust /= total;
}

mfq_status mfq_measure_flux(const mfq_survey *survey, const mfq_fields *fields, const double *x,
                            mfq_job *job, mfq_flux *flux)
{
    double *each = mfq_calloc(fields->count, sizeof *each);
    if (!each)
        return mfq_out_of_memory("scaling the rule");
    const int64_t batch = omp_get_max_threads() * (1 + FACES_PER_POLL / survey->cloud->faces);
    mfq_status status = MFQ_OK;
    for (int64_t first = 0; first < fields->count && !status; first += batch) {
#pragma omp parallel for schedule(static)
        for (int64_t i = first; i < mfq_min(first + batch, fields->count); i++)
            each[i] = mfq_flux_of(survey, fields->items + i, x) / fields->items[i].flux;
        status = mfq_job_poll(job);
    }

    *flux = (mfq_flux){0};
    for (int64_t i = 0; i < fields->count; i++)
        flux->mean += fields->items[i].trust * each[i];
    double trust2 = 0;
    for (int64_t i = 0; i < fields->count; i++) {
        trust2 += mfq_power(fields->items[i].trust, 2);
        flux->scatter += mfq_power(fields->items[i].trust * (each[i] / flux->mean - 1), 2);
    }
    flux->scatter = sqrt(flux->scatter / trust2);
    mfq_free(each);
    return status;
}
