#include "cli/sums/results.h"

#include "base/fail.h"
#include "io/number.h"
#include "io/write/escape.h"
#include "io/write/plot.h"

#include <stdlib.h>
#include <string.h>

static const char *const over_names[] = {"domain", "boundary", "interface"};

mfq_status cli_add_result(cli_results *results, cli_result result)
{
    result.label = mfq_copy(result.label, (int64_t)strlen(result.label) + 1, 1);
    if (result.label && mfq_list_push(results->list, result))
        return MFQ_OK;
    mfq_free(result.label);
    return mfq_out_of_memory("keeping the integrals");
}

void cli_results_free(cli_results *results)
{
    for (int64_t i = 0; i < results->list.count; i++)
        mfq_free(results->list.items[i].label);
    mfq_free(results->list.items);
}

static int64_t count_times(const cli_results *results)
{
    int64_t count = 0;
    for (int64_t i = 0; i < results->list.count; i++)
        count += !isnan(results->list.items[i].time);
    return results->steps > 1 ? count : 0;
}

static void put_cell(FILE *out, bool is_there, const char *text)
{
    if (is_there) {
        mfq_put_csv(out, text);
        putc(',', out);
    }
}

mfq_status cli_write_results(FILE *out, const void *context)
{
    const cli_results *results = context;
    const bool has_times = count_times(results) > 0;
    char number[MFQ_NUMBER_SIZE];
    fputs("over,", out);
    put_cell(out, results->by, results->by);
    fprintf(out, "%s%s%sintegral,error_estimate\n", results->has_fields ? "field," : "",
            results->has_files ? "file," : "", has_times ? "time," : "");
    for (int64_t i = 0; i < results->list.count; i++) {
        const cli_result *r = results->list.items + i;
        fprintf(out, "%s,", over_names[r->over]);
        put_cell(out, results->by, r->label);
        put_cell(out, results->has_fields, r->field);
        put_cell(out, results->has_files, r->file);
        if (has_times)
            fprintf(out, "%s,", isnan(r->time) ? "" : mfq_format_number(r->time, number));
        fprintf(out, "%s,%.1e\n", mfq_format_number(r->integral, number), r->error);
    }
    return MFQ_OK;
}

static int compare_curves(const cli_result *a, const cli_result *b)
{
    const int order = strcmp(a->field, b->field);
    return order                ? order
           : a->over != b->over ? (int)a->over - (int)b->over
                                : strcmp(a->label, b->label);
}

static int compare_points(const void *left, const void *right)
{
    const cli_result *a = left, *b = right;
    const int order = compare_curves(a, b);
    return order ? order : (a->time > b->time) - (a->time < b->time);
}

/* Against the time if all have one, and else against the step. */
mfq_status cli_plot_results(FILE *out, const void *context)
{
    const cli_results *results = context;
    const int64_t count = results->list.count;
    const bool has_times = count_times(results) == count;
    cli_result *sorted = mfq_copy(results->list.items, count, sizeof *sorted);
    mfq_plot_point *points = mfq_alloc(count, sizeof *points);
    MFQ_LIST(mfq_curve) curves = {0};
    bool fits = sorted && points;
    for (int64_t i = 0; i < count && fits && !has_times; i++)
        sorted[i].time = (double)sorted[i].step;
    if (fits)
        qsort(sorted, (size_t)count, sizeof *sorted, compare_points);
    for (int64_t i = 0; i < count && fits; i++) {
        const cli_result *r = sorted + i;
        points[i] = (mfq_plot_point){r->time, r->integral, r->error};
        mfq_curve curve = {.points = points + i};
        snprintf(curve.title, sizeof curve.title, "%s over the %s %s", r->field,
                 over_names[r->over], r->label);
        if (i == 0 || compare_curves(r - 1, r) != 0)
            fits = mfq_list_push(curves, curve);
        if (fits)
            curves.items[curves.count - 1].count++;
    }
    if (fits)
        mfq_write_plot(out, has_times ? "time" : "step", curves.count, curves.items);
    MFQ_FREE_ALL(sorted, points, curves.items);
    return fits ? MFQ_OK : mfq_out_of_memory("plotting the integrals");
}
